package dev.latchkey.server.ui.shop;

import dev.latchkey.server.goods.licenses.issuing.CodeRecoveryService;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.ClientAddressResolver;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.values.Email;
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
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** "I lost my code". */
@Path("/recover")
@Access(Permission.PUBLIC)
public class RecoverPage {
  private final CodeRecoveryService recovery;
  private final ClientAddressResolver addresses;
  private final PageFactory pages;

  RecoverPage(CodeRecoveryService recovery, ClientAddressResolver addresses, PageFactory pages) {
    this.recovery = recovery;
    this.addresses = addresses;
    this.pages = pages;
  }

  @GET
  @Operation(hidden = true)
  public Response show(@RestQuery boolean sent, RoutingContext request) {
    return render(200, "", null, sent, request);
  }

  @POST
  @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
  @Operation(hidden = true)
  public Response submit(@RestForm @DefaultValue("") String email, RoutingContext request) {
    try {
      Email address = Fields.email(email);
      recovery.request(address, Texts.of(request).lang(), addresses.of(request));
      return render(200, address.value(), null, true, request);
    } catch (Refusal refusal) {
      return render(
          refusal.code().status(),
          email,
          refusal.explainPlainly(Texts.of(request)),
          false,
          request);
    }
  }

  private Response render(
      int status, String email, @Nullable String error, boolean sent, RoutingContext request) {
    Page page = pages.frame(request, sent ? "/recover?sent=true" : "/recover");

    return PageFactory.html(status, ShopTemplates.recover(page, email, error, sent)).build();
  }
}
