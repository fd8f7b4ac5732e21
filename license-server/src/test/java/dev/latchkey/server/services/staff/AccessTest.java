package dev.latchkey.server.services.staff;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.latchkey.server.harness.RouteTable;
import dev.latchkey.server.harness.ServerTest;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Lang;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.HttpMethod;
import java.io.IOException;
import java.lang.reflect.Method;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Walks every route with every role and with none. */
@QuarkusTest
class AccessTest extends ServerTest {
  private record Route(String verb, String path, Method method) {
    @Override
    public String toString() {
      return verb + " " + path;
    }
  }

  private static final List<Route> ROUTES =
      new ClassFileImporter()
          .importPath("target/classes").stream()
              .flatMap(type -> type.getMethods().stream())
              .filter(method -> method.isMetaAnnotatedWith(HttpMethod.class))
              .map(JavaMethod::reflect)
              .map(AccessTest::routeOf)
              // Signing out comes last, or it would end the walk.
              .sorted(Comparator.comparing(route -> route.path().endsWith("sign-out")))
              .toList();

  @Test
  void everyRouteIsClassifiedAsTheTableSaysAndAdmitsJustThose() throws IOException {
    Map<String, String> table = RouteTable.read();
    assertThat(ROUTES)
        .allSatisfy(
            route ->
                assertThat(AccessFilter.accessOf(route.method()))
                    .as("%s has @Access", route)
                    .isPresent());
    assertThat(ROUTES.stream().map(Route::toString))
        .as("routes.txt lists every route")
        .containsExactlyInAnyOrderElementsOf(table.keySet());
    Map<String, Http> callers = new LinkedHashMap<>(Map.of("none", stranger(), "token", admin));
    Stream.of("owner", "support", "finance").forEach(role -> callers.put(role, staff(role).http()));

    callers.forEach(
        (caller, browser) ->
            assertThat(ROUTES)
                .allSatisfy(
                    route -> {
                      String allowed = table.get(route.toString());
                      String outcome = call(browser, route);
                      if (allowed.equals("anyone") || allowed.contains(caller)) {
                        assertThat(outcome)
                            .as("%s by %s", route, caller)
                            .doesNotContain("forbidden")
                            .doesNotStartWith("500");
                        assertThat(allowed.equals("anyone") || !outcome.startsWith("401"))
                            .as("%s by %s: %s", route, caller, outcome)
                            .isTrue();
                      } else {
                        assertThat(outcome)
                            .as("%s by %s", route, caller)
                            .isEqualTo(
                                caller.equals("none") || allowed.equals("buyer")
                                    ? "401 unauthorized"
                                    : "403 forbidden");
                      }
                    }));
  }

  @Test
  void everyChangeByStaffIsAuditedAndNeedsTheCsrfToken() {
    Http forged = staff("owner").http().with("X-CSRF-Token", "guess");
    List<Route> changes =
        ROUTES.stream()
            .filter(
                route ->
                    !route.verb().equals("GET")
                        && !Set.of(Permission.PUBLIC, Permission.BUYER)
                            .contains(access(route).value()))
            .toList();
    assertThat(changes)
        .isNotEmpty()
        .allSatisfy(
            route -> assertThat(call(forged, route)).as("%s", route).isEqualTo("403 csrf_failed"));
    assertThat(changes)
        // Spending has the ledger for its record, and a worker its job.
        .filteredOn(
            route ->
                !Set.of(Permission.READ, Permission.CREDITS, Permission.JOBS, Permission.ACCOUNT)
                    .contains(access(route).value()))
        .allSatisfy(
            route ->
                assertThat(new Texts(Lang.EN).of("audit", access(route).audit())).isNotBlank());
  }

  @Test
  void aKeyHasItsScopesUntilItIsRevoked() {
    Reply made =
        admin
            .post(
                "/api/v1/admin/api-keys",
                Map.of("name", "back end", "scopes", List.of("issue", "metrics")))
            .expect(201);
    Http key = stranger().bearer(made.text("key"));
    Map<String, Object> batch = Map.of("productId", productId, "email", email);
    key.post("/api/v1/admin/licenses", batch).expect(201);
    key.get("/q/metrics").expect(200);
    assertThat(key.get("/api/v1/admin/customer?email=" + email).outcome())
        .isEqualTo("403 forbidden");
    assertThat(staff("support").http().get("/q/metrics").outcome()).isEqualTo("403 forbidden");
    assertThat(admin.get("/api/v1/admin/audit?target=" + email).text("0/actor"))
        .startsWith("back end");
    assertThat(admin.get("/api/v1/admin/api-keys").body() + admin.get("/api/v1/admin/audit").body())
        .doesNotContain(made.text("key"));

    admin
        .send("DELETE", "/api/v1/admin/api-keys/" + made.text("id"), "application/json", "")
        .expect(204);

    assertThat(key.post("/api/v1/admin/licenses", batch).outcome()).isEqualTo("401 unauthorized");
  }

  private static String call(Http caller, Route route) {
    Consumes consumes = route.method().getAnnotation(Consumes.class);
    String type =
        consumes == null || consumes.value()[0].contains("*")
            ? "application/json"
            : consumes.value()[consumes.value().length - 1];
    return caller
        .send(
            route.verb(),
            route.path().replaceAll("\\{[^}]+}", "none"),
            type,
            type.contains("json") && !route.verb().equals("GET") ? "{}" : "")
        .outcome();
  }

  private static Access access(Route route) {
    return AccessFilter.accessOf(route.method()).orElseThrow();
  }

  private static Route routeOf(Method method) {
    String verb =
        Stream.of(method.getAnnotations())
            .map(note -> note.annotationType().getAnnotation(HttpMethod.class))
            .filter(Objects::nonNull)
            .findFirst()
            .orElseThrow()
            .value();
    String path =
        Stream.of(
                method.getDeclaringClass().getAnnotation(jakarta.ws.rs.Path.class),
                method.getAnnotation(jakarta.ws.rs.Path.class))
            .filter(Objects::nonNull)
            .map(jakarta.ws.rs.Path::value)
            .collect(Collectors.joining());
    return new Route(verb, path.replace("//", "/"), method);
  }
}
