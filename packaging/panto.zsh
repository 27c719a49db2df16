#compdef panto
if [[ $words[2] == new ]]; then
  _arguments '1:command:(new)' '2:starter:(sketch office)' '3:script:_files'
  return
fi
_arguments \
  '*-o[write a file]:output:_files' \
  '--check[list what the layout rules find]' \
  '--info[list the unit, extents, layers and blocks]' \
  '--edit[start with editing on]' \
  '*--set[override a param]:NAME=VALUE' \
  '--size[of the window or the picture]:WxH' \
  '--time[of the animation]:seconds' \
  '--frames[how many to draw]:count' \
  '--duration[in place of --frames]:seconds' \
  '--format[of standard output]:format:(png svg pdf dxf csv gif mp4 webm)' \
  '--fps[frames a second]:rate' \
  '--page[only that page]:name' \
  '--flatten[only plain paths, for plotters and cutters]' \
  '--watch[again on every save]' \
  '--renderer[what draws pictures]:renderer:(gl cairo)' \
  '--stats[print the frame time and counts]' \
  '--trusted[let the script write files and start programs]' \
  '--time-limit[for a run or a callback]:seconds' \
  '--memory-limit[for Lua and the scene]:MiB' \
  '--help' '--version' \
  '1:script or drawing:_files -g "*.(lua|dxf|svg|svgz)"'
