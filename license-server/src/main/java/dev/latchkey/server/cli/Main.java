package dev.latchkey.server.cli;

import dev.latchkey.server.backoffice.imports.ImportOptions;
import dev.latchkey.server.backoffice.imports.files.ImportMapping;
import dev.latchkey.server.cli.release.ReleaseCommands;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.i18n.Message;
import dev.latchkey.server.platform.settings.Environment;
import dev.latchkey.server.platform.settings.StartRefused;
import io.quarkus.runtime.annotations.QuarkusMain;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ScopeType;

/** The commands, one method each. They exit with 1 for a refusal and with 2 for a misuse. */
@QuarkusMain
@Command(name = "latchkey", subcommands = ReleaseCommands.class)
public final class Main {
  private static final String DRY_RUN = "${bundle:help.dry_run}";

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "${bundle:help.option}")
  boolean helpAsked;

  @Option(names = "--version", versionHelp = true, description = "${bundle:help.version}")
  boolean versionAsked;

  private Main() {}

  public static void main(String... arguments) {
    System.exit(run(arguments));
  }

  static int run(String... arguments) {
    return Usage.describe(new CommandLine(new Main()))
        .setExpandAtFiles(false)
        .setOverwrittenOptionsAllowed(true)
        .registerConverter(FileArgument.class, FileArgument::new)
        .setExecutionExceptionHandler(
            (failure, command, parsed) -> {
              if (failure instanceof Refusal refusal) {
                System.err.println(((Message) refusal::explain).bilingual());
              } else if (failure instanceof StartRefused) {
                System.err.println(failure.getMessage());
              } else {
                throw failure;
              }
              return 1;
            })
        .execute(arguments);
  }

  @Command(description = "${bundle:help.serve}")
  void serve() {
    Launch.serve(new Serve(Environment.ofProcess()));
  }

  @Command(description = "${bundle:help.demo}")
  void demo() {
    Launch.serve(Demo.prepare(Environment.ofProcess()));
  }

  @Command(description = "${bundle:help.check}")
  int check(
      @Option(
              names = "--file-sizes-only",
              arity = "0",
              description = "${bundle:help.check.file_sizes_only}")
          boolean sizesOnly) {
    return Check.run(Environment.ofProcess(), sizesOnly);
  }

  @Command(name = "import", description = "${bundle:help.import}")
  int importFile(
      @Parameters(paramLabel = "FILE", description = "${bundle:help.import.file}")
          FileArgument file,
      @Option(names = "--dry-run", arity = "0", description = DRY_RUN) boolean dryRun,
      @Option(names = "--update", arity = "0", description = "${bundle:help.import.update}")
          boolean update,
      @Option(
              names = "--mapping",
              paramLabel = "FILE",
              description = "${bundle:help.import.mapping}")
          @Nullable FileArgument mapping) {
    ImportOptions options =
        new ImportOptions(
            dryRun,
            update,
            mapping == null ? ImportMapping.NONE : Import.mappingIn(mapping.resolve()));
    return Launch.runImport(new Import(Environment.ofProcess(), file.resolve(), options));
  }

  @Command(description = "${bundle:help.backup}")
  int backup(
      @Parameters(paramLabel = "FILE", description = "${bundle:help.backup.file}")
          FileArgument file,
      @Option(
              names = "--without-files",
              arity = "0",
              description = "${bundle:help.backup.without_files}")
          boolean withoutFiles) {
    return BackupCommands.backUp(file.resolve(), withoutFiles);
  }

  @Command(description = "${bundle:help.restore}")
  int restore(
      @Parameters(paramLabel = "FILE", description = "${bundle:help.restore.file}")
          FileArgument file,
      @Option(names = "--dry-run", arity = "0", description = DRY_RUN) boolean dryRun,
      @Option(names = "--incomplete", arity = "0", description = "${bundle:help.incomplete}")
          boolean incomplete) {
    return BackupCommands.restore(file.resolve(), dryRun, incomplete);
  }

  @Command(hidden = true, description = "${bundle:help.option}")
  int help(@Parameters(paramLabel = "COMMAND", arity = "0..1") @Nullable String command) {
    return command == null ? run("--help") : run(command, "--help");
  }
}
