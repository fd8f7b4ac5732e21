package dev.latchkey.finder.cli;

import com.sun.jna.Function;
import com.sun.jna.platform.win32.Shell32Util;
import java.util.List;

/**
 * On Windows, Java passes arguments through the system's code page, so that Chinese in a file name
 * arrives as question marks on an English system. Windows still has the line as it was typed.
 */
public final class WindowsArguments {
  private WindowsArguments() {}

  /** The arguments as they were typed, given those that {@code mainClass} received. */
  public static List<String> restore(List<String> received, Class<?> mainClass) {
    if (!System.getProperty("os.name", "").startsWith("Windows")
        || !String.join("", received).contains("?")) {
      return received;
    }
    String line =
        Function.getFunction("kernel32", "GetCommandLineW").invokeString(new Object[0], true);
    List<String> words = List.of(Shell32Util.CommandLineToArgv(line));
    // An installed app's launcher names no class: its arguments follow the program itself.
    return words.subList(Math.max(words.indexOf(mainClass.getName()), 0) + 1, words.size());
  }
}
