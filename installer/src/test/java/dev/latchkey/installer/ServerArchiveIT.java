package dev.latchkey.installer;

import static dev.latchkey.testing.Prerequisite.POSIX;
import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.testing.Http;
import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Needs;
import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The server's archives, unpacked away from the build. */
class ServerArchiveIT {
  private static final String NAME = "latchkey-server-" + System.getProperty("latchkey.version");

  @TempDir Path folder;

  @Test
  @Needs(POSIX)
  void theTarServesFromAFolderWithASpaceInItsName() throws Exception {
    Shell shell = new Shell(folder.resolve("my shop"));
    shell.expect(0, "tar", "xzf", archive("tar.gz"));
    Path bin = shell.folder().resolve(NAME).resolve("bin");
    String port = Integer.toString(Machine.freePort());
    Shell healthCheck = shell.with("PORT", port);
    healthCheck.expect(1, bin.resolve("latchkey-ready"));

    List<String> serve = List.of(bin.resolve("latchkey").toString(), "serve");
    try (Program server = new Program(folder, Map.of("PORT", port), serve)) {
      server.awaitOutput("Latchkey is serving");
      new Http(URI.create("http://127.0.0.1:" + port)).get("/").expect(200);
      healthCheck.expect(0, bin.resolve("latchkey-ready"));
    }
  }

  @Test
  void theCommandNamesItsVersionAndFindsItsHelp() throws Exception {
    String latchkey = Program.launcher("latchkey-server", "latchkey");
    Shell shell = new Shell(folder);
    assertThat(shell.expect(0, latchkey, "--version"))
        .isEqualToIgnoringNewLines("Latchkey " + System.getProperty("latchkey.version"));
    assertThat(shell.expect(0, latchkey, "backup", "--help")).contains("Copy the database", "备份");
  }

  @Test
  void theZipHoldsTheSameFiles() throws Exception {
    List<String> inTar =
        new Shell(folder)
            .expect(0, "tar", "tzf", archive("tar.gz"))
            .lines()
            .filter(name -> !name.endsWith("/"))
            .toList();
    try (FileSystem zip = FileSystems.newFileSystem(archive("zip"));
        Stream<Path> files = Files.walk(zip.getPath(NAME))) {
      assertThat(files.filter(Files::isRegularFile).map(Path::toString))
          .containsExactlyInAnyOrderElementsOf(inTar);
      assertThat(zip.getPath(NAME, "bin/latchkey.cmd")).content().startsWith("@echo off\r\n");
      assertThat(
              List.of(
                  ".env.example",
                  ".dockerignore",
                  "Dockerfile",
                  "compose.yaml",
                  "latchkey.service"))
          .allSatisfy(name -> assertThat(zip.getPath(NAME, name)).isNotEmptyFile());
    }
  }

  private static Path archive(String extension) {
    return Path.of("target", NAME + "." + extension).toAbsolutePath();
  }
}
