package dev.latchkey.finder;

import dev.latchkey.finder.cli.CommandLine;
import dev.latchkey.finder.cli.Terminal;
import dev.latchkey.finder.cli.WindowsArguments;
import dev.latchkey.finder.window.WindowLauncher;
import java.util.List;
import java.util.Locale;

/** The entry point. Not an {@code Application}: Java refuses to start one from the class path. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    Terminal terminal =
        new Terminal(System.out, System.err, Locale.getDefault(Locale.Category.DISPLAY));
    List<String> words = WindowsArguments.restore(List.of(args), Main.class);
    System.exit(new CommandLine(terminal, new WindowLauncher()).run(words));
  }
}
