@echo off
rem Runs Finder. JAVA_HOME picks the Java; JAVA_OPTS adds flags for it.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
rem Java reads its command line in the system's code page, and a folder's short name fits every one.
set "FINDER_HOME=%~sdp0.."
rem JNA and JavaFX need these two, without which Java 24 and later print warnings.
set "ACCESS=--enable-native-access=ALL-UNNAMED -Dsun.misc.unsafe.memory.access=allow"
"%JAVA%" -XX:TieredStopAtLevel=1 -XX:-UsePerfData -XX:+UseSerialGC %ACCESS% -Dfile.encoding=UTF-8 %JAVA_OPTS% -cp "%FINDER_HOME%\lib\*" dev.latchkey.finder.Main %*
exit /b %ERRORLEVEL%
