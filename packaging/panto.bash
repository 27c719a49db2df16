# shellcheck shell=bash
_panto() {
  local word=${COMP_WORDS[COMP_CWORD]} words
  case ${COMP_WORDS[COMP_CWORD - 1]}:$word in
  --renderer:*) words="gl cairo" ;;
  --format:*) words="png svg pdf dxf csv gif mp4 webm" ;;
  new:*) words="sketch office" ;;
  *:-*) words="-o --check --edit --set --size --time --frames --fps --watch --renderer --stats --page
               --info --duration --format --flatten --trusted --time-limit --memory-limit --help --version" ;;
  *) return ;; # file names, by default
  esac
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}
complete -o default -F _panto panto
