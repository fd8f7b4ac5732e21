@echo off
rem Runs the Latchkey server. JAVA_HOME picks the Java; JAVA_OPTS adds flags for it.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
rem Java reads its command line in the system's code page, and a folder's short name fits every one.
set "LATCHKEY_HOME=%~sdp0.."
rem Netty and the native libraries need these two, without which Java 24 and later print warnings.
set "ACCESS=--enable-native-access=ALL-UNNAMED -Dsun.misc.unsafe.memory.access=allow"
"%JAVA%" -Xmx512m -XX:+ExitOnOutOfMemoryError %ACCESS% -Dfile.encoding=UTF-8 "-Dlatchkey.home=%LATCHKEY_HOME%" %JAVA_OPTS% -jar "%LATCHKEY_HOME%\lib\quarkus-run.jar" %*
exit /b %ERRORLEVEL%
