package dev.latchkey.server.model;

import static dev.latchkey.server.model.Oracle.Rule.A_DEAD_CODE_STAYS_DEAD;
import static dev.latchkey.server.model.Oracle.Rule.SEATS_GO_TO_THOSE_WHO_TOOK_THEM;

import com.fasterxml.jackson.databind.JsonNode;
import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.protocol.Device;
import dev.latchkey.protocol.Hardware;
import dev.latchkey.protocol.LicenseRequest;
import dev.latchkey.protocol.OfflineRequest;
import dev.latchkey.server.model.Facts.Code;
import dev.latchkey.server.model.Facts.License;
import dev.latchkey.server.model.Facts.Person;
import dev.latchkey.server.model.Facts.Session;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Reply;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What people and staff do with codes and seats. */
final class Licensing {
  private Licensing() {}

  static void useACode(Scene scene) {
    Code code = scene.pick(scene.facts.codes.values().stream());
    use(scene, scene.pick(code.knownTo().stream()), code);
  }

  static void shareACode(Scene scene) {
    Code code = scene.pick(scene.facts.codes.values().stream().filter(Code::isLive));
    Person colleague =
        scene.pick(Stream.of(Person.values()).filter(person -> !code.knownTo().contains(person)));
    scene.tell("%s is given %s", colleague, code);
    code.knownTo().add(colleague);
    use(scene, colleague, code);
  }

  static void freeASeat(Scene scene) {
    Session seat = anySeat(scene);
    License license = seat.code.license();
    if (scene.chance(50)) {
      scene.tell("%s deactivates %s", seat.holder, seat.code);
      call(scene, "licenses/deactivate", seat.holder, seat.code).expect(200);
    } else {
      scene.tell("Staff free %s's seat on %s", seat.holder, seat.code);
      for (JsonNode device : scene.shop.staff().get(license.staffRoute()).json().path("devices")) {
        if (device.path("name").asText().equals(seat.holder.name())) {
          scene
              .shop
              .staff()
              .post(license.staffRoute() + "/seats/" + device.path("id").asText() + "/free", "{}")
              .expect(200);
        }
      }
    }
    license.seated.remove(seat.holder);
  }

  static void deactivateOffline(Scene scene) {
    Session seat = anySeat(scene);
    scene.tell("%s deactivates %s with an offline file", seat.holder, seat.code);
    Device device =
        new Device(scene.address(seat.holder), seat.holder.name(), Hardware.parse(List.of()));
    LicenseRequest request =
        new LicenseRequest(
            scene.app, ActivationCode.of(seat.code.text()), device, UUID.randomUUID().toString());
    String file = new OfflineRequest(OfflineRequest.Action.DEACTIVATE, request).text();
    scene.shop.visitor().submit("/offline", Map.of("request", file)).expect(200);
    seat.code.license().seated.remove(seat.holder);
    scene.facts.offlineFiles.add(new Facts.OfflineFile(scene.id(), seat.holder, seat.code, file));
  }

  static void resubmitAnOfflineFile(Scene scene) {
    Facts.OfflineFile file = scene.pick(scene.facts.offlineFiles.stream());
    scene.tell("%s's old file for %s is submitted again", file.holder(), file.code());
    scene.shop.visitor().submit("/offline", Map.of("request", file.text()));
  }

  static void replaceAsStaff(Scene scene) {
    License license = anyLive(scene);
    scene.tell("Staff replace %s", license.code);
    scene.shop.staff().post(license.staffRoute() + "/replace", "{}").expect(200);
    receiveNewCode(scene, license);
  }

  static void replaceByLink(Scene scene) {
    Facts.ReplacementLink link = scene.pick(scene.facts.links.stream());
    License license = link.code().license();
    scene.tell("%s follows the mail's link to replace %s", link.owner(), link.code());
    Reply reply =
        scene
            .shop
            .visitor()
            .submit("/replace-code", Map.of("license", license.serverId, "token", link.token()));
    scene.see(link.owner(), "the link's page", reply.body(), code -> false);
    if (link.code().isLive() && link.owner() == license.address) {
      reply.expect(200);
      receiveNewCode(scene, license);
    } else {
      A_DEAD_CODE_STAYS_DEAD.require(
          reply.status() / 100 == 4, "the link of %s works", link.code());
    }
  }

  static void revoke(Scene scene) {
    License license = anyLive(scene);
    scene.tell("Staff revoke %s", license.code);
    scene.shop.staff().post(license.staffRoute() + "/revoke", "{}").expect(200);
    license.revoked = true;
  }

  private static void receiveNewCode(Scene scene, License license) {
    Predicate<String> isNew = text -> !scene.facts.codes.containsKey(text);
    String mail =
        scene.awaitMail(license.address, each -> Scene.codesIn(each).stream().anyMatch(isNew));
    String text = Scene.codesIn(mail).stream().filter(isNew).findFirst().orElseThrow();
    replaced(scene, license, text);
    scene.read(license.address, mail);
  }

  static void replaced(Scene scene, License license, String text) {
    scene.tell("  the new one is %s", scene.newCode(scene.id(), text, license));
    license.shownToAStranger = false;
    // A plan's new code has gone only to its subscriber's mailbox.
    if (license.first.kind == Facts.Kind.plan
        && license.subscriber == license.address
        && license.account instanceof Facts.Nameless own) {
      scene.facts.merge(own, license.address, license);
    }
  }

  /** As the app does: it activates, signs in and shows the balance. */
  private static void use(Scene scene, Person person, Code code) {
    scene.tell("%s activates %s and signs in with it", person, code);
    Reply activation = call(scene, "licenses/activate", person, code);
    if (!code.isLive()) {
      A_DEAD_CODE_STAYS_DEAD.require(activation.status() / 100 == 4, "%s activates", code);
      A_DEAD_CODE_STAYS_DEAD.require(
          call(scene, "sign-in/license", person, code).status() / 100 == 4, "%s signs in", code);
      return;
    }
    License license = code.license();
    boolean room = license.seated.contains(person) || license.seated.size() < Facts.SEATS;
    SEATS_GO_TO_THOSE_WHO_TOOK_THEM.require(
        activation.outcome().equals(room ? "200" : "409 seats_exhausted"),
        "with %s seated, %s gets %s",
        license.seated,
        person,
        activation.outcome());
    if (room) {
      license.seated.add(person);
      // The app keeps one token for each code.
      scene.facts.sessions.removeIf(old -> old.holder == person && code.equals(old.code));
      signIn(scene, person, code);
    }
  }

  /** An anonymous token goes along. The shop ends it if it has merged the device's account. */
  private static void signIn(Scene scene, Person person, Code code) {
    Session device = Accounts.deviceOf(scene, person).orElse(null);
    Reply reply =
        call(
            scene,
            device == null ? scene.shop.visitor() : scene.as(device),
            "sign-in/license",
            person,
            code);
    if (device != null && scene.as(device).get("/api/v1/accounts/me/wallets").status() == 401) {
      scene.tell("  the device's anonymous account is merged");
      device.ended = true;
      if (device.own != code.license().account) {
        scene.facts.merge((Facts.Nameless) device.own, code.license().account, code.license());
      }
    }
    Accounts.begin(scene, new Session(scene.id(), person, null, code), reply);
  }

  private static Reply call(Scene scene, String route, Person person, Code code) {
    return call(scene, scene.shop.visitor(), route, person, code);
  }

  private static Reply call(Scene scene, Http caller, String route, Person person, Code code) {
    return caller.post(
        "/api/v1/" + route,
        Map.of(
            "app",
            scene.app,
            "key",
            code.text(),
            "device",
            Map.of("id", scene.address(person), "name", person)));
  }

  private static Session anySeat(Scene scene) {
    return scene.pick(scene.facts.sessions.stream().filter(each -> each.isSeat() && each.isLive()));
  }

  private static License anyLive(Scene scene) {
    return scene.pick(scene.facts.licenses.stream().filter(License::isLive));
  }
}
