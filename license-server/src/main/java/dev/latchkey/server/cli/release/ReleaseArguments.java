package dev.latchkey.server.cli.release;

import static java.util.stream.Collectors.joining;

import dev.latchkey.protocol.release.Artifact;
import dev.latchkey.protocol.release.Platform;
import dev.latchkey.protocol.release.ReleaseKeys;
import dev.latchkey.protocol.release.Version;
import dev.latchkey.server.goods.releases.api.ReleaseFields;
import dev.latchkey.server.goods.releases.model.ReleaseFile;
import dev.latchkey.server.platform.settings.Environment;
import dev.latchkey.server.platform.settings.StartRefused;
import dev.latchkey.server.sales.catalog.AppId;
import dev.latchkey.server.services.files.HashingInput;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * What {@code sign} and {@code publish} both take: the app, its version, its files and the keys.
 */
final class ReleaseArguments {
  private static final String KEY_SETTING = "LATCHKEY_RELEASE_KEY";

  @Parameters(index = "0", paramLabel = "VERSION", description = "${bundle:help.release.version}")
  String version = "";

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "PLATFORM=FILE",
      description = "${bundle:help.release.files}")
  List<String> files = new ArrayList<>();

  @Option(names = "--config", paramLabel = "FILE", description = "${bundle:help.release.config}")
  @Nullable String config;

  @Option(names = "--app", paramLabel = "ID", description = "${bundle:help.release.app}")
  @Nullable String app;

  @Option(names = "--key", paramLabel = "FILE", description = "${bundle:help.release.key}")
  List<String> keys = new ArrayList<>();

  private @Nullable Properties settings;

  /** A file on this machine. Its signature is null only if the vendor wanted none. */
  record Signed(Path path, String name, Artifact artifact, @Nullable String signature) {}

  Version version() {
    return ReleaseFields.version(version);
  }

  AppId app() {
    return ReleaseFields.app(required("app", app));
  }

  /** The option's value, or else that of the same name in the app's configuration. */
  String required(String name, @Nullable String option) {
    return Optional.ofNullable(option)
        .or(() -> configured(name))
        .orElseThrow(() -> StartRefused.because("operator.release.missing", name));
  }

  Optional<String> configured(String name) {
    if (settings == null) {
      settings = readConfig();
    }
    return Optional.of(settings.getProperty(name, "").strip()).filter(value -> !value.isEmpty());
  }

  private Properties readConfig() {
    Properties read = new Properties();
    try {
      read.load(new StringReader(config == null ? "" : LocalFiles.text(LocalFiles.path(config))));
    } catch (IOException | IllegalArgumentException e) {
      throw StartRefused.because("operator.release.bad_config", String.valueOf(config));
    }
    return read;
  }

  ReleaseSigner signer(Environment environment) {
    if (keys.isEmpty()) {
      return environment
          .parsed(KEY_SETTING, ReleaseSigner::parse, "expected.release_key")
          .orElseThrow(() -> StartRefused.because("operator.release.no_key"));
    }
    try {
      return ReleaseSigner.parse(
          keys.stream().map(LocalFiles::path).map(LocalFiles::text).collect(joining("\n")));
    } catch (IllegalArgumentException e) {
      throw Environment.malformed("--key", "expected.release_key");
    }
  }

  /** All of them, so that a mistake in the last shows before the first is sent. */
  List<Signed> signedBy(@Nullable ReleaseSigner signer) {
    configured("version")
        .filter(own -> !Version.read(own).equals(Optional.of(version())))
        .ifPresent(
            own -> {
              throw StartRefused.because("operator.release.other_version", own, version);
            });
    List<Signed> signed = new ArrayList<>();
    for (String argument : files) {
      Signed file = sign(argument, signer);
      if (signed.stream().anyMatch(other -> collide(file, other))) {
        throw StartRefused.because("operator.release.twice", argument);
      }
      signed.add(file);
    }
    return signed;
  }

  private static boolean collide(Signed one, Signed other) {
    return one.name().equals(other.name())
        || (one.artifact().platform().equals(other.artifact().platform())
            && ReleaseFile.formatOf(one.name()).equals(ReleaseFile.formatOf(other.name())));
  }

  private Signed sign(String argument, @Nullable ReleaseSigner signer) {
    String[] parts = argument.split("=", 2);
    if (parts.length != 2) {
      throw StartRefused.because("operator.release.pair", argument, "windows-x64=setup.msi");
    }
    Platform platform = ReleaseFields.platform(parts[0]);
    Path path = LocalFiles.path(parts[1]);
    HashingInput content = LocalFiles.hash(path);
    Artifact artifact =
        new Artifact(app().value(), version(), platform, content.size(), content.hash());
    String signature = signer == null ? null : signer.sign(artifact);
    if (configured("releaseKey")
        .filter(built -> !accepts(built, artifact, signature))
        .isPresent()) {
      throw StartRefused.because("operator.release.wrong_key", String.valueOf(config));
    }
    return new Signed(
        path, ReleaseFields.fileName(path.getFileName().toString()), artifact, signature);
  }

  private static boolean accepts(String releaseKey, Artifact artifact, @Nullable String signature) {
    try {
      return ReleaseKeys.parse(releaseKey).signed(artifact, signature);
    } catch (IllegalArgumentException e) {
      return false;
    }
  }
}
