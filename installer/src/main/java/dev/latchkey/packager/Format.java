package dev.latchkey.packager;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;

/** A kind of installer. jpackage builds only that of the system it runs on. */
enum Format {
  DEB {
    // jpackage finds only what the JDK links to. JavaFX loads GTK and XTest by name, opens pages
    // with xdg-open, and shows Chinese with WenQuanYi but not with Noto.
    private static final String DEPENDS = "libgtk-3-0, libxtst6, xdg-utils, fonts-wqy-microhei";

    @Override
    List<String> prepare(Product product, AppCode code, Path app, Path resources)
        throws IOException {
      fillIn("postinst", product, code, resources);
      fillIn("prerm", product, code, resources);
      fillIn("menu.desktop", product, code, app);
      Files.setPosixFilePermissions(
          fillIn("command", product, code, app), PosixFilePermissions.fromString("rwxr-xr-x"));
      return List.of(
          "--linux-package-name",
          product.command(),
          "--linux-package-deps",
          DEPENDS,
          "--linux-deb-maintainer",
          product.email(),
          "--linux-app-category",
          "utils");
    }
  },

  MSI {
    @Override
    List<String> prepare(Product product, AppCode code, Path app, Path resources)
        throws IOException {
      // A Windows program has a window or a console, so the verbs get a launcher of their own.
      Path console = Files.writeString(resources.resolve("console.properties"), "win-console=true");
      return List.of(
          "--win-menu",
          "--win-menu-group",
          product.vendor(),
          "--win-dir-chooser",
          "--add-launcher",
          product.command() + "-cli=" + console);
    }
  },

  DMG {
    @Override
    List<String> prepare(Product product, AppCode code, Path app, Path resources) {
      if (product.version().startsWith("0")) {
        throw new PackagingException(Message.MACOS_VERSION);
      }
      return List.of(
          "--mac-package-identifier",
          product.identifier().isEmpty()
              ? "dev.latchkey." + product.command()
              : product.identifier());
    }
  };

  static Format ofThisSystem() {
    String system = System.getProperty("os.name", "");
    if (system.startsWith("Windows")) {
      return MSI;
    }
    return system.startsWith("Mac") ? DMG : DEB;
  }

  /** Adds this format's files to the app and to jpackage's resources, and returns its options. */
  abstract List<String> prepare(Product product, AppCode code, Path app, Path resources)
      throws IOException;

  private static Path fillIn(String template, Product product, AppCode code, Path folder)
      throws IOException {
    try (InputStream in = requireNonNull(Format.class.getResourceAsStream(template))) {
      return Files.writeString(
          folder.resolve(template),
          new String(in.readAllBytes(), UTF_8)
              .replace("@COMMAND@", product.command())
              .replace("@OPTIONS@", code.javaOptions())
              .replace("@MAIN@", code.mainClass())
              .replace("@NAME@", product.name())
              .replace("@DESCRIPTION@", product.description()));
    }
  }
}
