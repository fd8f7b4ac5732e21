package dev.latchkey.server.ui.shop;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.latchkey.protocol.OfflineRequest;
import dev.latchkey.server.goods.licenses.seats.OfflineRequestService;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.ClientAddressResolver;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.ui.layout.Page;
import dev.latchkey.server.ui.layout.PageFactory;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.nio.file.Files;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.multipart.FileUpload;
import org.jspecify.annotations.Nullable;

/** Where a buyer hands in the request of a machine with no network. */
@Path("/offline")
@Access(Permission.PUBLIC)
public class OfflinePage {
  private final OfflineRequestService offlineRequests;
  private final ClientAddressResolver addresses;
  private final PageFactory pages;

  OfflinePage(
      OfflineRequestService offlineRequests, ClientAddressResolver addresses, PageFactory pages) {
    this.offlineRequests = offlineRequests;
    this.addresses = addresses;
    this.pages = pages;
  }

  @GET
  @Operation(hidden = true)
  public Response show(RoutingContext http) {
    return PageFactory.html(200, ShopTemplates.offline(pages.frame(http, "/offline"), "", null))
        .build();
  }

  @POST
  @Consumes({MediaType.MULTIPART_FORM_DATA, MediaType.APPLICATION_FORM_URLENCODED})
  @Operation(hidden = true)
  public Response submit(
      @RestForm @DefaultValue("") String request,
      @RestForm @Nullable FileUpload file,
      RoutingContext http)
      throws IOException {
    // The request is ASCII, so this finds it in UTF-8, GBK and UTF-16 alike.
    String text =
        file == null || file.size() == 0
            ? request
            : Files.readString(file.filePath(), ISO_8859_1).replace("\0", "");

    try {
      OfflineRequestService.Answer answer = offlineRequests.submit(text, addresses.of(http));
      return PageFactory.html(200, ShopTemplates.offlineDone(pages.frame(http, "/offline"), answer))
          .build();
    } catch (Refusal refusal) {
      // No page can choose the file again, so its request comes back as text.
      return refused(
          OfflineRequest.find(text).map(OfflineRequest::text).orElse(request), refusal, http);
    }
  }

  @POST
  @Path("/license")
  @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
  @Operation(hidden = true)
  public Response download(@RestForm @DefaultValue("") String request, RoutingContext http) {
    try {
      OfflineRequestService.Answer answer = offlineRequests.submit(request, addresses.of(http));
      return Response.ok(
              Fields.required("request", answer.token()) + "\n", MediaType.APPLICATION_OCTET_STREAM)
          .header(
              "Content-Disposition",
              "attachment; filename=\"" + answer.asked().request().app() + ".lic\"")
          .build();
    } catch (Refusal refusal) {
      return refused(request, refusal, http);
    }
  }

  private Response refused(String request, Refusal refusal, RoutingContext http) {
    Page page = pages.frame(http, "/offline");

    return PageFactory.html(
            refusal.code().status(),
            ShopTemplates.offline(page, request, refusal.explainPlainly(page.t())))
        .build();
  }
}
