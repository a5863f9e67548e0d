@echo off
rem Runs vvof. JAVA_OPTS reaches the JVM, and JAVA_HOME chooses it.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME:"=%\bin\java.exe"
set "COLLECTOR=-XX:+UseSerialGC -XX:NewRatio=7"
rem The JVM refuses two collectors, so one that the user names takes the place of ours.
set JAVA_ 2>nul | findstr /r /c:"-XX:+Use[A-Za-z0-9]*GC" >nul && set "COLLECTOR="
rem The optimising compiler waits 8 times as long as usual, which leaves it free for the solver's loops.
set "COMPILER=-XX:Tier4InvocationThreshold=200000 -XX:Tier4MinInvocationThreshold=600 -XX:Tier4CompileThreshold=400000 -XX:Tier4BackEdgeThreshold=4000000"
"%JAVA%" %COLLECTOR% %COMPILER% -XX:MaxRAMPercentage=80 %JAVA_OPTS% -jar "%~dp0..\lib\vvof.jar" %*
exit /b %ERRORLEVEL%
