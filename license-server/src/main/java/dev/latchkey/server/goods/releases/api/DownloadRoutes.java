package dev.latchkey.server.goods.releases.api;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.goods.licenses.tokens.LicenseLinks;
import dev.latchkey.server.goods.releases.DownloadLinks;
import dev.latchkey.server.goods.releases.ReleaseRepository;
import dev.latchkey.server.goods.releases.ReleaseService;
import dev.latchkey.server.goods.releases.RightsService;
import dev.latchkey.server.goods.releases.model.Release;
import dev.latchkey.server.goods.releases.model.ReleaseFile;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.CalledByApps;
import dev.latchkey.server.platform.http.ClientAddressResolver;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;

/** The published files. It reads each release afresh, so that a withdrawal holds at once. */
@Path(LicenseLinks.DOWNLOAD_PATH + "/{app}/{version}/{platform}/{name}")
@Access(Permission.PUBLIC)
@CalledByApps
public class DownloadRoutes {
  private final ReleaseRepository releases;
  private final DownloadLinks links;
  private final RightsService rights;
  private final FileSender sender;
  private final ClientAddressResolver addresses;

  DownloadRoutes(
      ReleaseRepository releases,
      DownloadLinks links,
      RightsService rights,
      FileSender sender,
      ClientAddressResolver addresses) {
    this.releases = releases;
    this.links = links;
    this.rights = rights;
    this.sender = sender;
    this.addresses = addresses;
  }

  /** Other updaters may wait for their user for longer than a link lasts, so a code does too. */
  @GET
  @APIResponse(responseCode = "200", description = "OK", content = @Content(mediaType = "*/*"))
  @Operation(summary = "Download a file; a licensed one needs a signed link, or a code as bearer")
  public Response downloadReleaseFile(
      @RestPath String app,
      @RestPath String version,
      @RestPath String platform,
      @RestPath String name,
      @RestQuery @DefaultValue("") String expires,
      @RestQuery @DefaultValue("") String token,
      RoutingContext request) {
    Release release = releases.get(ReleaseFields.id(app, version));
    ReleaseFile file = ReleaseService.fileOf(release, name);
    if (!release.isPublished() || !file.platform().text().equals(platform)) {
      throw new Refusal(ErrorCode.RELEASE_UNKNOWN);
    }
    if (!release.details().isPublic()
        && !links.isValid(release, file, expires, token)
        && !rights
            .of(Fields.bearer(request), release.app(), addresses.of(request))
            .rights()
            .mayDownload(release)) {
      throw new Refusal(ErrorCode.LINK_EXPIRED);
    }
    return sender.send(file, request);
  }
}
