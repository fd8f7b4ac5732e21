package dev.latchkey.server.cli.release;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.settings.Environment;
import dev.latchkey.server.platform.settings.StartRefused;
import dev.latchkey.server.services.files.AtomicFile;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The commands under {@code release}. What a script may want to keep goes to standard output. */
@Command(name = "release", description = "${bundle:help.release}", subcommands = Publish.class)
public final class ReleaseCommands {
  @Command(description = "${bundle:help.release.keygen}")
  void keygen(
      @Parameters(
              paramLabel = "FILE",
              arity = "0..1",
              defaultValue = "release-key.pem",
              description = "${bundle:help.release.keygen.file}")
          String name) {
    Path file = LocalFiles.path(name).toAbsolutePath();
    ReleaseSigner.Generated key = ReleaseSigner.generate();
    try (AtomicFile draft = new AtomicFile(file)) {
      draft.fromTheStart().write(key.pem().reveal().getBytes(US_ASCII));
      draft.publish();
    } catch (FileAlreadyExistsException e) {
      throw StartRefused.because("operator.release.key_exists", file);
    } catch (IOException e) {
      throw StartRefused.because(
          "operator.release.key_not_written", file, e.getClass().getSimpleName());
    }
    System.err.println(Texts.ofSystem().get("operator.release.key_made", file));
    System.out.println("releaseKey=" + key.publicKey());
  }

  @Command(description = "${bundle:help.release.sign}")
  void sign(@Mixin ReleaseArguments release) {
    release
        .signedBy(release.signer(Environment.ofProcess()))
        .forEach(file -> System.out.println(file.signature()));
  }
}
