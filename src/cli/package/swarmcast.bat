@echo off
rem Runs Swarmcast. The script beside this one gives the reasons for the options.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
set "JARS=%~dp0..\lib\*"
if defined SWARMCAST_PLUGINS set "JARS=%JARS%;%SWARMCAST_PLUGINS%\*"
"%JAVA%" --add-modules=jdk.incubator.vector -XX:+IgnoreUnrecognizedVMOptions ^
  -XX:+UnlockDiagnosticVMOptions -XX:-UseLibmIntrinsic -XX:+UseSerialGC -XX:MaxRAMPercentage=70 -XX:MetaspaceSize=160m ^
  -XX:FreqInlineSize=60 -XX:InlineSmallCode=600 -XX:Tier4InvocationThreshold=40000 ^
  -XX:Tier4MinInvocationThreshold=3000 -XX:Tier4CompileThreshold=100000 -XX:Tier4BackEdgeThreshold=300000 ^
  -Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0 -Dsun.misc.unsafe.memory.access=allow ^
  --enable-native-access=ALL-UNNAMED -Xlog:disable ^
  %JAVA_OPTS% -cp "%JARS%" io.swarmcast.cli.Main %*
exit /b %ERRORLEVEL%
