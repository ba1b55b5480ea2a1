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
for /f "delims=.+-" %%v in ("%LOCKSTEP_RELEASE%") do if %%v GEQ 17 goto options
>&2 echo lockstep: "%LOCKSTEP_JAVA%" is Java %LOCKSTEP_RELEASE%; install Java 17 or later, or set JAVA_HOME
exit /b 3

:options
set "LOCKSTEP_COLLECTOR=-XX:+UseParallelGC -XX:NewRatio=8"
if not defined JAVA_TOOL_OPTIONS if not defined JDK_JAVA_OPTIONS if not defined _JAVA_OPTIONS goto launch
rem If one of these is faulty or names a second collector, Java exits with 1, which would read as a violation.
"%LOCKSTEP_JAVA%" %LOCKSTEP_COLLECTOR% -version <nul >nul 2>&1 && goto launch
set "LOCKSTEP_COLLECTOR="
"%LOCKSTEP_JAVA%" -version <nul >nul 2>&1 && goto launch
>&2 echo lockstep: Java cannot start with the options in JAVA_TOOL_OPTIONS, JDK_JAVA_OPTIONS or _JAVA_OPTIONS; correct or unset them. It says:
"%LOCKSTEP_JAVA%" -version <nul >&2
exit /b 3

:launch
"%LOCKSTEP_JAVA%" %LOCKSTEP_COLLECTOR% -XX:-UsePerfData -Xss16m -XX:MaxInlineLevel=6 -XX:InlineSmallCode=1000 -XX:FreqInlineSize=120 --enable-native-access=ALL-UNNAMED -cp "%~dp0..\lib\*" dev.lockstep.cli.Lockstep %*
exit /b %ERRORLEVEL%
