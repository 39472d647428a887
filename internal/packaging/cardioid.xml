<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-cardioid">
    <comment>Cardioid location</comment>
    <sub-class-of type="text/plain"/>
    <icon name="cardioid"/>
    <glob pattern="*.cardioid.toml"/>
    <magic><match type="string" offset="0" value="program = 'cardioid"/></magic>
  </mime-type>
  <mime-type type="application/x-kalles-fraktaler">
    <comment>Kalles Fraktaler location</comment>
    <sub-class-of type="text/plain"/>
    <icon name="cardioid"/>
    <glob pattern="*.kfr"/>
  </mime-type>
  <mime-type type="application/x-fraktaler-3">
    <comment>Fraktaler 3 location</comment>
    <sub-class-of type="text/plain"/>
    <icon name="cardioid"/>
    <glob pattern="*.f3.toml"/>
  </mime-type>
  <mime-type type="application/x-xaos-position">
    <comment>XaoS position</comment>
    <sub-class-of type="text/plain"/>
    <icon name="cardioid"/>
    <glob pattern="*.xpf"/>
  </mime-type>
  <mime-type type="application/x-fractint-parameters">
    <comment>Fractint parameters</comment>
    <sub-class-of type="text/plain"/>
    <icon name="cardioid"/>
    <glob pattern="*.par"/>
    <magic><match type="string" offset="0:2048" value="type=mandel"/><match type="string" offset="0:2048" value="type=formula"/></magic>
  </mime-type>
</mime-info>
