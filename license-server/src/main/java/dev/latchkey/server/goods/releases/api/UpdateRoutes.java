package dev.latchkey.server.goods.releases.api;

import dev.latchkey.protocol.release.UpdateRequest;
import dev.latchkey.server.goods.licenses.api.LicenseRoutes;
import dev.latchkey.server.goods.releases.RightsService;
import dev.latchkey.server.goods.releases.UpdateService;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.CalledByApps;
import dev.latchkey.server.platform.http.ClientAddressResolver;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.sales.catalog.AppId;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** What an app asks about updates. */
@Path("/api/v1/apps/{app}/updates")
@Access(Permission.PUBLIC)
@CalledByApps
public class UpdateRoutes {
  private final UpdateService updates;
  private final RightsService rights;
  private final ClientAddressResolver addresses;

  UpdateRoutes(UpdateService updates, RightsService rights, ClientAddressResolver addresses) {
    this.updates = updates;
    this.rights = rights;
    this.addresses = addresses;
  }

  @POST
  @Operation(summary = "Get a signed answer with the newest version that the caller should install")
  public LicenseRoutes.TokenReply checkForUpdates(
      @RestPath String app, @Nullable UpdateBody body, RoutingContext http) {
    // The usual ones never get here: see UpdateFastPath.
    AppId id = ReleaseFields.app(app);
    UpdateBody asked = Fields.body(body);
    UpdateRequest request = asked.checked();
    return new LicenseRoutes.TokenReply(
        updates.answer(
            id, request, rights.of(asked.key(), id, addresses.of(http)), Texts.of(http)));
  }
}
