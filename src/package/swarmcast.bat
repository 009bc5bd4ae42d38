@echo off
rem Runs Swarmcast. The script beside this one gives the reasons for the options.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" --add-modules=jdk.incubator.vector -XX:+IgnoreUnrecognizedVMOptions ^
  -XX:+UnlockDiagnosticVMOptions -XX:-UseLibmIntrinsic -XX:+UseSerialGC -XX:MaxRAMPercentage=70 ^
  -Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0 -Dsun.misc.unsafe.memory.access=allow ^
  --enable-native-access=ALL-UNNAMED -Xlog:disable ^
  %JAVA_OPTS% -cp "%~dp0..\lib\*" io.swarmcast.cli.Main %*
exit /b %ERRORLEVEL%
