function love.conf(t)
  t.window, t.modules.audio, t.modules.sound, t.modules.joystick, t.modules.physics = nil, false, false, false, false
end
