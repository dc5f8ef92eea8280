@echo off
rem Runs stokrig from the folder that this script was unpacked in.
setlocal DisableDelayedExpansion

set "STOKRIG_JAVA="
for %%J in (java.exe) do set "STOKRIG_JAVA=%%~$PATH:J"
if not defined JAVA_HOME goto check
set JAVA_HOME=%JAVA_HOME:"=%
set "STOKRIG_JAVA=%JAVA_HOME%\bin\java.exe"

:check
if not defined STOKRIG_JAVA goto noJava
if not exist "%STOKRIG_JAVA%" goto noJava

rem The JVM refuses two collectors, so ours gives way to the user's.
set "STOKRIG_COLLECTOR="
set JAVA_OPTS 2>nul | findstr "+UseG1GC +UseParallelGC +UseZGC +UseShenandoahGC +UseEpsilonGC" >nul && set "STOKRIG_COLLECTOR=-XX:-UseSerialGC"

"%STOKRIG_JAVA%" "@%~dp0..\conf\jvm.options" %STOKRIG_COLLECTOR% %JAVA_OPTS% -jar "%~dp0..\stokrig.jar" %*
exit /b %ERRORLEVEL%

:noJava
echo stokrig: Java was not found; install a JDK, 17 or later, or set JAVA_HOME to one 1>&2
exit /b 2
