package dev.latchkey.server.ui.shop;

import dev.latchkey.server.goods.licenses.issuing.CodeRecoveryService;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.ClientAddressResolver;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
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
  public Response show(RoutingContext request) {
    return PageFactory.html(
            200, ShopTemplates.recover(pages.frame(request, "/recover"), "", null, false))
        .build();
  }

  @POST
  @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
  @Operation(hidden = true)
  public Response submit(@RestForm @DefaultValue("") String email, RoutingContext request) {
    Page page = pages.frame(request, "/recover");
    try {
      Email address = Fields.email(email);
      recovery.request(address, page.t().lang(), addresses.of(request));
      return PageFactory.html(200, ShopTemplates.recover(page, address.value(), null, true))
          .build();
    } catch (Refusal refusal) {
      return PageFactory.html(
              refusal.code().status(),
              ShopTemplates.recover(page, email, refusal.explain(page.t()), false))
          .build();
    }
  }
}
