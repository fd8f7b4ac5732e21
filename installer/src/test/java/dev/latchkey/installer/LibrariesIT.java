package dev.latchkey.installer;

import static dev.latchkey.testing.Prerequisite.MACHINE_ID;
import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.testing.Machine;
import dev.latchkey.testing.MessageFiles;
import dev.latchkey.testing.Needs;
import java.io.File;
import java.io.IOException;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The libraries as a vendor gets them, from a repository that only this build installs into. */
class LibrariesIT {
  private static final String VERSION = System.getProperty("latchkey.version");
  private static final Path REPOSITORY = Path.of("target/repository").toAbsolutePath();

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "shared-protocol, dev.latchkey.protocol, dev/latchkey/protocol/ActivationCode",
    "client,          dev.latchkey.client,   dev/latchkey/client/Latchkey",
    "controls,        dev.latchkey.controls, dev/latchkey/controls/LicenseModel"
  })
  void aLibraryHasAModuleNameSourcesAndJavadoc(String library, String module, String type)
      throws IOException {
    assertThat(ModuleFinder.of(jar(library, "")).find(module)).isPresent();
    assertThat(entriesOf(jar(library, "-sources"))).contains(type + ".java");
    assertThat(entriesOf(jar(library, "-javadoc")))
        .contains(module + "/" + type + ".html")
        .noneMatch(name -> name.contains("/internal/"));
  }

  @Test
  void onTheModulePathTheClientFindsItsOwnMessagesAndAddedOnes() throws IOException {
    MessageFiles.addPseudoLanguage(
        folder, "../desktop-app/client/src/main/resources/dev/latchkey/client");
    Path app =
        Files.writeString(
            folder.resolve("App.java"),
            """
    import dev.latchkey.client.*;
    import java.util.Locale;
    class App {
      public static void main(String[] tags) {
        System.out.println(Latchkey.class.getModule());
        try {
          LatchkeyConfig.bundled();
        } catch (ConfigurationException e) {
          for (String tag : tags) System.out.println(e.message(Locale.forLanguageTag(tag)));
        }
      }
    }""");
    String modules = ClientJars.classPath();

    String output =
        new Shell(folder)
            .expect(
                0,
                Shell.JAVA,
                "-Dfile.encoding=UTF-8",
                "-Dstdout.encoding=UTF-8",
                "-p",
                modules,
                "--add-modules=ALL-MODULE-PATH",
                "-cp",
                folder,
                app,
                "zh",
                "qps");

    assertThat(output).contains("module dev.latchkey.client", "此版本没有内置", "⟦This build carries no");
  }

  @Test
  void theClientWithItsDependenciesStaysSmall() throws IOException {
    assertThat(ClientJars.bytes()).isLessThan(ClientJars.MAX_BYTES);
  }

  @Test
  @Needs(MACHINE_ID)
  void aSeparateProjectBuildsAndActivates() throws IOException {
    Path example = Path.of("../docs/examples/java").toAbsolutePath();
    Shell project = new Shell(folder.resolve("project")).with("XDG_DATA_HOME", folder);
    for (String part : List.of("pom.xml", "src")) {
      Machine.copyTree(example.resolve(part), project.folder().resolve(part));
    }
    String home = "-Duser.home=" + folder;
    String classPath = "target/classes" + File.pathSeparator + "target/dependency/*";

    try (Vendor vendor = Vendor.open(folder.resolve("server"))) {
      vendor.saveConfigIn(project.folder().resolve("src/main/resources"));
      compile(project);
      assertThat(project.expect(0, Shell.JAVA, home, "-cp", classPath, "com.example.Activate"))
          .contains("pdf: false");
      project.expect(
          0, Shell.JAVA, home, "-cp", classPath, "com.example.Activate", vendor.newCode());
    }
    assertThat(project.expect(0, Shell.JAVA, home, "-cp", classPath, "com.example.Activate"))
        .contains("pdf: true");
  }

  // What this build has downloaded stands in for Maven Central, so the test needs no network.
  private void compile(Shell project) throws IOException {
    Path settings =
        Files.writeString(
            folder.resolve("settings.xml"),
            """
            <settings><mirrors><mirror>
              <id>downloads</id><mirrorOf>*</mirrorOf><url>%s</url>
            </mirror></mirrors></settings>"""
                .formatted(Path.of(System.getProperty("maven.downloads")).toUri()));
    Path mvn = Program.script(Path.of(System.getProperty("maven.home"), "bin"), "mvn");
    project
        .with("MAVEN_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC")
        .expect(
            0,
            mvn,
            "-B",
            "-q",
            "-s",
            settings,
            "-gs",
            settings,
            "-Dmaven.repo.local=" + REPOSITORY,
            "compile");
  }

  private static Path jar(String library, String suffix) {
    return REPOSITORY.resolve(
        Path.of("dev/latchkey", library, VERSION, library + "-" + VERSION + suffix + ".jar"));
  }

  private static List<String> entriesOf(Path jar) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      return zip.stream().map(ZipEntry::getName).toList();
    }
  }
}
