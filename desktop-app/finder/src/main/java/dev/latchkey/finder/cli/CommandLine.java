package dev.latchkey.finder.cli;

import dev.latchkey.client.ConfigurationException;
import dev.latchkey.client.Latchkey;
import dev.latchkey.client.LatchkeyConfig;
import dev.latchkey.client.LicenseStatus;
import dev.latchkey.finder.cli.Arguments.Verb;
import java.nio.file.InvalidPathException;
import java.util.List;
import java.util.Optional;

/** Runs one command. */
public final class CommandLine {
  private static final int OK = 0;
  private static final int FAILED = 1;
  private static final int WRONG_USAGE = 2;

  private final Terminal terminal;
  private final WindowOpener windowOpener;

  public CommandLine(Terminal terminal, WindowOpener windowOpener) {
    this.terminal = terminal;
    this.windowOpener = windowOpener;
  }

  /** Returns the exit code. */
  public int run(List<String> args) {
    Optional<Arguments> parsed;
    try {
      parsed = Arguments.parse(args);
    } catch (InvalidPathException e) {
      terminal.warn(Message.PATH_UNUSABLE);
      return WRONG_USAGE;
    }
    if (parsed.isEmpty()) {
      terminal.err().print(terminal.message(Message.USAGE));
      return WRONG_USAGE;
    }
    Arguments arguments = parsed.get();
    if (arguments.command() == Verb.HELP) {
      terminal.out().print(terminal.message(Message.USAGE));
      return OK;
    }
    LatchkeyConfig config;
    try {
      config = LatchkeyConfig.bundledOr(arguments.config()).withBuildOf(CommandLine.class);
    } catch (ConfigurationException e) {
      terminal.err().println(e.message(terminal.locale()));
      if (arguments.config() == null) {
        terminal.warn(Message.NAME_THE_CONFIG);
      }
      return FAILED;
    }
    if (config.isBundled() && arguments.config() != null) {
      terminal.warn(Message.CONFIG_IGNORED);
    }
    return arguments.command() instanceof Arguments.OpenWindow window
        ? showWindow(config, window)
        : runVerb(config, arguments.command());
  }

  private int showWindow(LatchkeyConfig config, Arguments.OpenWindow window) {
    if (windowOpener.showWindow(config, window.folder())) {
      return OK;
    }
    terminal.warn(Message.NO_DISPLAY);
    return FAILED;
  }

  private int runVerb(LatchkeyConfig config, Arguments.Command command) {
    try (Latchkey latchkey = Latchkey.open(config)) {
      if (command != Verb.STATUS) {
        return new LicenseCommands(terminal, latchkey).run(command) ? OK : FAILED;
      }
      LicenseStatus status = latchkey.status();
      new StatusPrinter(terminal).print(status);
      return status.isPro() ? OK : FAILED;
    }
  }
}
