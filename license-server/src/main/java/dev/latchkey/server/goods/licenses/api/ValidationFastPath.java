package dev.latchkey.server.goods.licenses.api;

import dev.latchkey.protocol.LicenseRequest;
import dev.latchkey.server.goods.licenses.repository.LicenseRepository;
import dev.latchkey.server.goods.licenses.rules.DeviceRequest;
import dev.latchkey.server.goods.licenses.seats.LicenseRequestBody;
import dev.latchkey.server.goods.licenses.seats.SeatService;
import dev.latchkey.server.goods.licenses.tokens.LicenseTokenSigner;
import dev.latchkey.server.platform.http.filters.FastPaths;
import io.vertx.core.Future;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Optional;

/**
 * Answers the usual validation: a well-formed request from a seated device, with nothing to store.
 * Any other goes on to {@link LicenseRoutes}.
 */
@Singleton
final class ValidationFastPath {
  private final FastPaths paths;
  private final LicenseRepository licenses;
  private final SeatService licensing;
  private final LicenseTokenSigner tokens;

  ValidationFastPath(
      FastPaths paths,
      LicenseRepository licenses,
      SeatService licensing,
      LicenseTokenSigner tokens) {
    this.paths = paths;
    this.licenses = licenses;
    this.licensing = licensing;
    this.tokens = tokens;
  }

  void install(@Observes Router router) {
    paths.add(router, "/api/v1/licenses/validate", LicenseRequestBody.class, this::tokenFor);
  }

  private Future<Optional<String>> tokenFor(LicenseRequestBody body, RoutingContext http) {
    LicenseRequest request = body.checked();
    return licenses.fixedByCode(
        request.key(),
        http.vertx().getOrCreateContext(),
        found ->
            found
                .flatMap(license -> licensing.confirm(license, DeviceRequest.of(request)))
                .map(seated -> tokens.license(seated, request)));
  }
}
