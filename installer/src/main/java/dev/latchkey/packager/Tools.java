package dev.latchkey.packager;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The programs in a Java home's {@code bin}. */
record Tools(Path javaHome) {
  static final Tools JDK = new Tools(Path.of(System.getProperty("java.home")));

  /** Returns what the program printed. */
  String run(String program, List<String> arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(arguments);
    command.add(0, javaHome.resolve("bin").resolve(program).toString());
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new PackagingException(output, locale -> Message.TOOL_FAILED.in(locale, program));
    }
    return output;
  }
}
