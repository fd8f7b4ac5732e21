package dev.latchkey.server.goods.releases.api;

import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.protocol.release.UpdateRequest;
import dev.latchkey.server.goods.licenses.repository.LicenseRepository;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.releases.RightsService;
import dev.latchkey.server.goods.releases.UpdateService;
import dev.latchkey.server.platform.http.filters.FastPaths;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.sales.catalog.AppId;
import io.vertx.core.Future;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Optional;

/**
 * Answers the usual checks for updates: those without a code, and those from a device that holds a
 * seat, unless they need a price. Any other goes on to {@link UpdateRoutes}.
 */
@Singleton
final class UpdateFastPath {
  private final FastPaths paths;
  private final LicenseRepository licenses;
  private final RightsService rights;
  private final UpdateService updates;

  UpdateFastPath(
      FastPaths paths, LicenseRepository licenses, RightsService rights, UpdateService updates) {
    this.paths = paths;
    this.licenses = licenses;
    this.rights = rights;
    this.updates = updates;
  }

  void install(@Observes Router router) {
    paths.add(router, "/api/v1/apps/:app/updates", UpdateBody.class, this::tokenFor);
  }

  private Future<Optional<String>> tokenFor(UpdateBody body, RoutingContext http) {
    AppId app = ReleaseFields.app(http.pathParam("app"));
    UpdateRequest request = body.checked();
    Texts texts = Texts.of(http);
    ActivationCode code = request.key();
    if (code == null) {
      return Future.succeededFuture(
          body.key() == null
              ? updates.answerAtOnce(app, request, RightsService.Holder.NOBODY, texts)
              : Optional.empty());
    }
    return licenses.fixedByCode(
        code,
        http.vertx().getOrCreateContext(),
        found ->
            found
                .filter(license -> license.purchase().app().equals(app))
                .filter(license -> isSeated(request, license))
                .flatMap(license -> updates.answerAtOnce(app, request, rights.of(license), texts)));
  }

  /** Such a device is not guessing codes, so the limit on that need not be read. */
  private static boolean isSeated(UpdateRequest request, License license) {
    return license.seats().stream().anyMatch(seat -> seat.device().id().equals(request.deviceId()));
  }
}
