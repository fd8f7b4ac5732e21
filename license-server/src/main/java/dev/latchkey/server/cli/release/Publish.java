package dev.latchkey.server.cli.release;

import dev.latchkey.protocol.internal.JsonBuilder;
import dev.latchkey.server.goods.releases.DownloadLinks;
import dev.latchkey.server.goods.releases.FileFormatter;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Site;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.settings.Environment;
import dev.latchkey.server.platform.settings.StartRefused;
import dev.latchkey.server.platform.values.Secret;
import dev.latchkey.server.platform.values.WebLink;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code release publish}. Running it again after a failure finishes the job. */
@Command(name = "publish", description = "${bundle:help.release.publish}")
final class Publish implements Runnable {
  private static final String API_KEY = "LATCHKEY_API_KEY";

  @Mixin ReleaseArguments release = new ReleaseArguments();

  @Option(names = "--server", paramLabel = "URL", description = "${bundle:help.release.server}")
  @Nullable String server;

  @Option(names = "--date", paramLabel = "DAY", description = "${bundle:help.release.date}")
  @Nullable String date;

  @Option(names = "--channel", paramLabel = "NAME", description = "${bundle:help.release.channel}")
  @Nullable String channel;

  @Option(names = "--access", paramLabel = "WHO", description = "${bundle:help.release.access}")
  @Nullable String access;

  @Option(
      names = "--rollout",
      paramLabel = "PERCENT",
      description = "${bundle:help.release.rollout}")
  @Nullable Long rollout;

  @Option(names = "--notes", paramLabel = "LANG=FILE", description = "${bundle:help.release.notes}")
  List<String> notes = new ArrayList<>();

  @Option(names = "--build", paramLabel = "NUMBER", description = "${bundle:help.release.build}")
  @Nullable String build;

  @Option(
      names = "--hosted-at",
      paramLabel = "URL",
      description = "${bundle:help.release.hosted_at}")
  @Nullable String hostedAt;

  @Option(names = "--draft", arity = "0", description = "${bundle:help.release.draft}")
  boolean draft;

  @Option(names = "--unsigned", arity = "0", description = "${bundle:help.release.unsigned}")
  boolean unsigned;

  @Override
  public void run() {
    Environment environment = Environment.ofProcess();
    URI address = address();
    String apiKey =
        environment
            .text(API_KEY)
            .filter(key -> key.matches("\\p{Graph}+"))
            .orElseThrow(() -> StartRefused.because("operator.release.no_api_key"));
    JsonBuilder details = details();
    List<ReleaseArguments.Signed> files =
        release.signedBy(unsigned ? null : release.signer(environment));

    ReleaseApi api = new ReleaseApi(address, release.app(), release.version(), new Secret(apiKey));
    Optional<String> state = api.state();
    boolean published = isPublished(state);
    if (!published) {
      Optional<String> day = Optional.ofNullable(date).or(() -> release.configured("releaseDate"));
      api.save(
          details.text(
              "date",
              day.orElse(state.isEmpty() ? LocalDate.now(ZoneOffset.UTC).toString() : null)));
    }
    for (ReleaseArguments.Signed file : files) {
      say("operator.release.sending", file.name(), FileFormatter.size(file.artifact().size()));
      send(api, file);
    }
    if (published) {
      // Last, and never with a rebuild's date: a later one would lock licenses that cover it now.
      api.save(details.text("date", date));
    }
    // The uploads took time.
    published = isPublished(api.state());
    if (draft) {
      say(
          "operator.release.drafted",
          release.version(),
          address + "/console/releases?app=" + release.app().value());
    } else {
      if (!published) {
        api.publish();
      }
      say(
          "operator.release.done",
          release.version(),
          address + DownloadLinks.pagePath(release.app()));
    }
  }

  /** Somebody withdrew a version for a reason, which a repeated CI job does not know. */
  private boolean isPublished(Optional<String> state) {
    if (state.equals(Optional.of("withdrawn"))) {
      throw StartRefused.because("operator.release.withdrawn", release.version());
    }
    boolean published = state.equals(Optional.of("published"));
    if (published && draft) {
      throw StartRefused.because("operator.release.published", release.version());
    }
    return published;
  }

  /** The API key must not travel in the clear. */
  private URI address() {
    return WebLink.parse(release.required("server", server).replaceAll("/+$", ""))
        .filter(url -> url.getScheme().equals("https") || Site.isLoopback(url))
        .filter(url -> url.getRawQuery() == null && url.getRawFragment() == null)
        .orElseThrow(() -> StartRefused.because("operator.release.bad_server"));
  }

  private JsonBuilder details() {
    LocalDate named = Fields.optionalDay("--date", date);
    LocalDate built =
        Fields.optionalDay("releaseDate", release.configured("releaseDate").orElse(null));
    if (named != null && built != null && named.isBefore(built)) {
      throw StartRefused.because("operator.release.backdated", built, named);
    }
    JsonBuilder written = new JsonBuilder();
    for (String argument : notes) {
      String[] parts = argument.split("=", 2);
      if (parts.length != 2) {
        throw StartRefused.because("operator.release.pair", argument, "en=notes.md");
      }
      written.text(parts[0], LocalFiles.text(LocalFiles.path(parts[1])));
    }
    return new JsonBuilder()
        .text("channel", channel)
        .text("access", access)
        .number("rollout", rollout)
        .text("build", build)
        .object("notes", notes.isEmpty() ? null : written);
  }

  private void send(ReleaseApi api, ReleaseArguments.Signed file) {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("platform", file.artifact().platform().text());
    facts.put("sha256", file.artifact().sha256());
    Optional.ofNullable(file.signature()).ifPresent(it -> facts.put("signature", it));
    beside(file, ".sig").ifPresent(it -> facts.put("tauriSignature", it));
    beside(file, ".edsig").ifPresent(it -> facts.put("sparkleSignature", it));
    if (hostedAt == null) {
      api.upload(file.name(), file.path(), facts);
      return;
    }
    JsonBuilder outside =
        new JsonBuilder()
            .text("url", hostedAt.replaceAll("/+$", "") + "/" + WebLink.escape(file.name()))
            .number("size", file.artifact().size());
    facts.forEach(outside::text);
    api.link(file.name(), outside);
  }

  private static Optional<String> beside(ReleaseArguments.Signed file, String ending) {
    Path signature = file.path().resolveSibling(file.name() + ending);
    return Files.exists(signature)
        ? Optional.of(LocalFiles.text(signature).strip())
        : Optional.empty();
  }

  private static void say(String key, Object... arguments) {
    System.out.println(Texts.ofSystem().format(key, List.of(arguments)));
  }
}
