package dev.latchkey.server.cli;

import static java.util.stream.Collectors.joining;

import dev.latchkey.server.platform.i18n.Message;
import dev.latchkey.server.platform.i18n.Texts;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.ResourceBundle;
import java.util.TreeSet;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Help;
import picocli.CommandLine.MissingParameterException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.UsageMessageSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * Help, the version, and the answer to a misuse, in the operator's two languages. It prints through
 * {@link System#out} and {@link System#err}, which know the console's encoding.
 */
final class Usage {
  private static final int WIDTH = 110;
  private static final int LISTED_OPTIONS = 6;

  private Usage() {}

  static CommandLine describe(CommandLine root) {
    String heading = Message.of("help.usage").bilingual() + ": ";
    withDescendants(root)
        .forEach(
            command ->
                command
                    .getCommandSpec()
                    .usageMessage()
                    .width(WIDTH)
                    .synopsisHeading(heading)
                    .commandListHeading("%n"));
    withDescendants(root)
        .forEach(
            command ->
                command
                    .getHelpSectionMap()
                    .put(UsageMessageSpec.SECTION_KEY_COMMAND_LIST, Usage::commandList));
    return root.setResourceBundle(new OneLinePerLanguage())
        .setExecutionStrategy(Usage::helpOrRun)
        .setParameterExceptionHandler((misuse, arguments) -> misused(misuse));
  }

  private static Stream<CommandLine> withDescendants(CommandLine command) {
    return Stream.concat(
        Stream.of(command),
        command.getSubcommands().values().stream().flatMap(Usage::withDescendants));
  }

  private static int helpOrRun(ParseResult parsed) {
    List<CommandLine> named = parsed.asCommandLineList();
    CommandLine command = named.get(named.size() - 1);
    if (!parsed.unmatched().isEmpty()) {
      // Picocli overlooks a mistyped command beside --help.
      throw new UnmatchedArgumentException(parsed.commandSpec().commandLine(), parsed.unmatched());
    } else if (parsed.isVersionHelpRequested()) {
      System.out.println("Latchkey " + Usage.class.getPackage().getImplementationVersion());
    } else if (named.stream().anyMatch(CommandLine::isUsageHelpRequested)) {
      System.out.print(command.getUsageMessage(Help.Ansi.OFF));
    } else if (command.getSubcommands().isEmpty()) {
      return new CommandLine.RunLast().execute(parsed);
    } else {
      throw new ParameterException(command, "No command");
    }
    return ExitCode.OK;
  }

  private static int misused(ParameterException misuse) {
    if (misuse instanceof UnmatchedArgumentException unknown) {
      System.err.println(Message.of("help.unknown", unknown.getUnmatched().get(0)).bilingual());
      unknown.getSuggestions().stream()
          .findFirst()
          .ifPresent(guess -> System.err.println(Message.of("help.suggestion", guess).bilingual()));
    }
    if (misuse instanceof MissingParameterException lacking) {
      System.err.println(
          Message.of("help.missing", lacking.getMissing().get(0).paramLabel()).bilingual());
    }
    // The list of commands says nothing of those under release.
    CommandLine shown = misuse.getCommandLine();
    if (shown.getSubcommands().isEmpty() && shown.getParent().getParent() == null) {
      shown = shown.getParent();
    }
    System.err.print(shown.getUsageMessage(Help.Ansi.OFF));
    return ExitCode.USAGE;
  }

  /** Unlike picocli's own list, this shows what each command takes. */
  private static String commandList(Help help) {
    return help.subcommands().values().stream()
        .map(Help::commandSpec)
        .map(
            command ->
                synopsis(command).indent(2)
                    + String.join("\n", command.usageMessage().description()).indent(6))
        .collect(joining());
  }

  private static String synopsis(CommandSpec command) {
    return command.name()
        + command.positionalParameters().stream()
            .map(it -> " " + it.paramLabel())
            .collect(joining())
        + command.options().stream()
            .filter(option -> !option.usageHelp() && command.options().size() <= LISTED_OPTIONS)
            .map(option -> " [" + option.longestName() + "]")
            .collect(joining())
        + (command.options().size() > LISTED_OPTIONS ? " [OPTIONS]" : "")
        + (command.subcommands().isEmpty()
            ? ""
            : " " + String.join("|", new TreeSet<>(command.subcommands().keySet())));
  }

  /** Where picocli looks up <code>${bundle:key}</code>. */
  private static final class OneLinePerLanguage extends ResourceBundle {
    @Override
    protected Object handleGetObject(String key) {
      return Texts.forOperator().stream().map(texts -> texts.get(key)).collect(joining("\n"));
    }

    @Override
    public Enumeration<String> getKeys() {
      return Collections.emptyEnumeration();
    }
  }
}
