@echo off
rem Runs Lockstep. Needs Java 17 or later.
setlocal EnableExtensions DisableDelayedExpansion
rem A variable of this name would hide the exit code.
set "ERRORLEVEL="

set "LOCKSTEP_JAVA="
if defined JAVA_HOME goto home
for %%j in (java.exe) do set "LOCKSTEP_JAVA=%%~$PATH:j"
if defined LOCKSTEP_JAVA goto version
>&2 echo lockstep: cannot find java; install Java 17 or later, or set JAVA_HOME
exit /b 3

:home
set "LOCKSTEP_JAVA=%JAVA_HOME:"=%\bin\java.exe"
if exist "%LOCKSTEP_JAVA%" goto version
>&2 echo lockstep: cannot find "%LOCKSTEP_JAVA%"; set JAVA_HOME to Java 17 or later, or unset it
exit /b 3

:version
rem Java answers as in: openjdk full version "17.0.15+6"
set "LOCKSTEP_RELEASE=17"
for /f "tokens=2,4" %%a in ('call "%%LOCKSTEP_JAVA%%" -fullversion 2^>^&1') do if "%%a"=="full" set "LOCKSTEP_RELEASE=%%~b"
for /f "delims=.+-" %%v in ("%LOCKSTEP_RELEASE%") do if %%v GEQ 17 goto launch
>&2 echo lockstep: "%LOCKSTEP_JAVA%" is Java %LOCKSTEP_RELEASE%; install Java 17 or later, or set JAVA_HOME
exit /b 3

:launch
"%LOCKSTEP_JAVA%" -XX:+UseParallelGC -XX:NewRatio=8 -XX:-UsePerfData -Xss16m -XX:MaxInlineLevel=6 -XX:InlineSmallCode=1000 -XX:FreqInlineSize=120 --enable-native-access=ALL-UNNAMED -cp "%~dp0..\lib\*" dev.lockstep.cli.Lockstep %*
exit /b %ERRORLEVEL%
