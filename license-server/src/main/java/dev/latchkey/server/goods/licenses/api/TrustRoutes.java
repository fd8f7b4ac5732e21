package dev.latchkey.server.goods.licenses.api;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.protocol.token.Endorsement;
import dev.latchkey.protocol.token.ServerKey;
import dev.latchkey.server.goods.licenses.tokens.ClientConfiguration;
import dev.latchkey.server.platform.crypto.KeyHistory;
import dev.latchkey.server.platform.crypto.SigningKey;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.sales.catalog.AppId;
import dev.latchkey.server.sales.catalog.ProductRepository;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;

/** What an app needs in order to believe this server. */
@Path("/api/v1")
@Access(Permission.PUBLIC)
public class TrustRoutes {
  private final SigningKey key;
  private final ProductRepository catalog;
  private final ClientConfiguration configuration;

  TrustRoutes(SigningKey key, ProductRepository catalog, ClientConfiguration configuration) {
    this.key = key;
    this.catalog = catalog;
    this.configuration = configuration;
  }

  /** A public key, as RFC 8037 lays it out. */
  public record Jwk(String kty, String crv, String alg, String use, String kid, String x) {
    static Jwk of(ServerKey key) {
      return new Jwk("OKP", "Ed25519", "EdDSA", "sig", key.id(), key.text());
    }
  }

  /** A JWK set. */
  public record JwkSet(List<Jwk> keys) {}

  @GET
  @Path("/keys")
  @Operation(summary = "List the public keys, from the first to the one that signs now")
  public JwkSet keys() {
    KeyHistory history = key.history();
    return new JwkSet(
        Stream.concat(
                Stream.of(history.first()), history.rotations().stream().map(Endorsement::key))
            .map(Jwk::of)
            .toList());
  }

  @GET
  @Path("/apps/{app}/latchkey.properties")
  @Produces("text/plain;charset=UTF-8")
  @Operation(summary = "Get the client configuration of an app that has a product")
  public String configuration(@RestPath String app) {
    AppId id = new AppId(Fields.id("app", app));
    if (!catalog.hasApp(id)) {
      throw new Refusal(ErrorCode.APP_UNKNOWN);
    }
    return configuration.of(id);
  }
}
