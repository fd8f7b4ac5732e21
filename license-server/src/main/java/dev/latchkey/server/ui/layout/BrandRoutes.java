package dev.latchkey.server.ui.layout;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.sales.storefront.Colour;
import dev.latchkey.server.sales.storefront.Palette;
import dev.latchkey.server.sales.storefront.Picture;
import dev.latchkey.server.sales.storefront.PictureFiles;
import dev.latchkey.server.sales.storefront.Storefront;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** What pages load of the owner's: the logo, pictures and the accent colour. */
@Path("/")
@Access(Permission.PUBLIC)
public class BrandRoutes {
  private static final String FOR_GOOD = "public, max-age=31536000, immutable";

  /** Someone may open an SVG logo as a page. It then has no script, and is not of this site. */
  private static final String INERT =
      "default-src 'none'; style-src 'unsafe-inline'; img-src data:; frame-ancestors 'none'; sandbox";

  private final Storefront storefront;
  private final PictureFiles files;
  private final Logo logo;

  BrandRoutes(Storefront storefront, PictureFiles files, Logo logo) {
    this.storefront = storefront;
    this.files = files;
    this.logo = logo;
  }

  /** It needs no database, since the page that reports an outage has it. */
  @GET
  @Path("/logo")
  @Operation(hidden = true)
  public Response logo(@RestQuery @Nullable String v, RoutingContext request) {
    Picture uploaded = storefront.branding().logo();
    if (uploaded != null) {
      return send(uploaded, uploaded.file().value().equals(v) ? FOR_GOOD : "no-cache", request);
    }
    Logo.Image image = logo.image().orElseThrow(() -> new Refusal(ErrorCode.NOT_FOUND));
    return asset(Response.ok(image.bytes().array(), image.mediaType()), "max-age=300", request);
  }

  @GET
  @Path("/pictures/{id}")
  @Operation(hidden = true)
  public Response picture(@RestPath String id, RoutingContext request) {
    return send(
        storefront.picture(id).orElseThrow(() -> new Refusal(ErrorCode.NOT_FOUND)),
        FOR_GOOD,
        request);
  }

  /** For any colour, so that it needs no database, and the console can preview one. */
  @GET
  @Path("/accent/{colour}.css")
  @Operation(hidden = true)
  public Response accent(@RestPath String colour, RoutingContext request) {
    Colour accent = Colour.parse(colour).orElseThrow(() -> new Refusal(ErrorCode.NOT_FOUND));
    return asset(
        Response.ok(Palette.stylesheet(accent), "text/css"), "public, max-age=86400", request);
  }

  private Response send(Picture picture, String caching, RoutingContext request) {
    String tag = '"' + picture.sha256() + '"';
    Response.ResponseBuilder reply =
        requireNonNullElse(request.request().getHeader("If-None-Match"), "").contains(tag)
            ? Response.notModified()
            : Response.ok(files.read(picture), picture.mediaType());
    return asset(reply.header("ETag", tag), caching, request);
  }

  /** The headers replace those that every reply starts with. */
  private static Response asset(
      Response.ResponseBuilder reply, String caching, RoutingContext request) {
    request
        .response()
        .headers()
        .set("Content-Security-Policy", INERT)
        .set("Cache-Control", caching);
    return reply.build();
  }
}
