package dev.latchkey.server.goods.releases;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.protocol.release.UpdateRequest;
import dev.latchkey.protocol.token.UpdateClaims;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.releases.model.Release;
import dev.latchkey.server.goods.releases.model.ReleaseFile;
import dev.latchkey.server.goods.releases.model.ReleaseRules;
import dev.latchkey.server.platform.crypto.SigningKey;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.sales.catalog.AppId;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Answers an app's check for updates. */
@Singleton
public final class UpdateService {
  private static final Set<String> PACKAGES = Set.of("deb", "rpm", "pacman");

  private final PublishedReleases published;
  private final RenewalOffers renewals;
  private final ReleaseNotes notes;
  private final DownloadLinks links;
  private final SigningKey key;
  private final Clock clock;

  UpdateService(
      PublishedReleases published,
      RenewalOffers renewals,
      ReleaseNotes notes,
      DownloadLinks links,
      SigningKey key,
      Clock clock) {
    this.published = published;
    this.renewals = renewals;
    this.notes = notes;
    this.links = links;
    this.key = key;
    this.clock = clock;
  }

  /** The signed answer. */
  public String answer(AppId app, UpdateRequest request, RightsService.Holder holder, Texts texts) {
    return answer(app, request, holder, choose(app, request, holder), texts);
  }

  private String answer(
      AppId app,
      UpdateRequest request,
      RightsService.Holder holder,
      ReleaseRules.Choice choice,
      Texts texts) {
    License license = holder.license();
    return sign(
        app,
        request,
        holder,
        choice.covered().map(release -> offer(release, request, texts)).orElse(null),
        choice.uncovered().map(release -> renewals.announce(release, license, texts)).orElse(null));
  }

  /** It never blocks, so it is empty where the answer needs the price of a renewal. */
  public Optional<String> answerAtOnce(
      AppId app, UpdateRequest request, RightsService.Holder holder, Texts texts) {
    ReleaseRules.Choice choice = choose(app, request, holder);
    return holder.license() != null && choice.uncovered().isPresent()
        ? Optional.empty()
        : Optional.of(answer(app, request, holder, choice, texts));
  }

  private ReleaseRules.Choice choose(
      AppId app, UpdateRequest request, RightsService.Holder holder) {
    return ReleaseRules.choose(
        published.of(app),
        new ReleaseRules.Caller(
            holder.rights(), request.channel(), request.deviceId(), request.version()),
        release -> fileOf(release, request).isPresent());
  }

  /** Without a format that was asked for, one that its user can open: no other system's package. */
  private static Optional<ReleaseFile> fileOf(Release release, UpdateRequest request) {
    return Stream.concat(
            release.filesFor(request.platform(), request.formats()).stream(),
            release.filesFor(request.platform(), List.of()).stream()
                .filter(file -> !PACKAGES.contains(file.format())))
        .findFirst();
  }

  private UpdateClaims.Offered offer(Release release, UpdateRequest request, Texts texts) {
    ReleaseFile file = fileOf(release, request).orElseThrow();
    return new UpdateClaims.Offered(
        release.version(),
        release.details().date(),
        notes.asText(release, texts),
        file.name(),
        file.platform(),
        links.file(release, file),
        file.size(),
        file.sha256(),
        file.signatures().latchkey());
  }

  private String sign(
      AppId app,
      UpdateRequest request,
      RightsService.Holder holder,
      UpdateClaims.@Nullable Offered offered,
      UpdateClaims.@Nullable Uncovered uncovered) {
    ErrorCode problem = holder.problem();
    return key.signer()
        .sign(
            new UpdateClaims(
                app.value(),
                offered,
                uncovered,
                problem == null ? null : problem.wireName(),
                links.page(app, holder.license()),
                clock.instant(),
                request.nonce()));
  }
}
