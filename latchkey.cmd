@echo off
rem Runs the server from a checkout, building first when the sources have changed.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
pushd "%~dp0"
"%JAVA%" -XX:TieredStopAtLevel=1 -Dfile.encoding=UTF-8 installer\src\main\java\dev\latchkey\checkout\Build.java
set "STATUS=%ERRORLEVEL%"
popd
rem After 3 the build has said what went wrong, and 130 is Ctrl+C.
if "%STATUS%"=="3" exit /b 1
if "%STATUS%"=="130" exit /b 1
if not "%STATUS%"=="0" goto noJava
"%~dp0installer\target\latchkey-server\bin\latchkey.cmd" %*
exit /b %ERRORLEVEL%

:noJava
rem This file is UTF-8, and cmd reads each line in the console's code page.
chcp 65001 >nul
echo Latchkey needs JDK 17 or later, on the PATH or in JAVA_HOME. / 需要 JDK 17 或更高版本，请把它加入 PATH 或设置 JAVA_HOME。 1>&2
exit /b 1
