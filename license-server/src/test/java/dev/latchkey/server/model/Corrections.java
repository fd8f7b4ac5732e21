package dev.latchkey.server.model;

import static dev.latchkey.server.model.Oracle.Rule.A_DEAD_CODE_STAYS_DEAD;

import com.fasterxml.jackson.databind.JsonNode;
import dev.latchkey.server.model.Facts.Kind;
import dev.latchkey.server.model.Facts.License;
import dev.latchkey.server.model.Facts.Nameless;
import dev.latchkey.server.model.Facts.Person;
import dev.latchkey.server.model.Facts.Purchase;
import java.util.Map;

/** Staff learn that an order was placed under the wrong address. */
final class Corrections {
  private Corrections() {}

  static void correctAnAddress(Scene scene) {
    Purchase purchase =
        scene.pick(
            scene.facts.purchases.stream()
                .filter(
                    each -> each.delivered && each.kept > 0 && each.session == null && !each.moved)
                .filter(each -> each.license == null || each.license.isLive()));
    Person right = scene.anyoneBut(purchase.address);
    scene.tell("Staff correct the address of %s to %s's", purchase, right);
    scene
        .shop
        .staff()
        .post(purchase.staffRoute() + "/resend", Map.of("email", scene.address(right)))
        .expect(200);
    purchase.address = right;
    purchase.account = right;
    purchase.moved = true;
    purchase.key = null;
    if (purchase.license != null) {
      followTheCode(scene, purchase);
    }
    scene.read(right, scene.awaitMail(right, mail -> mail.contains(purchase.orderNo)));
  }

  /** The shop may move a plan whole or only this order's time, and may replace the old code. */
  private static void followTheCode(Scene scene, Purchase purchase) {
    License old = purchase.license;
    JsonNode now = Audit.licenseOf(scene, purchase);
    String id = now.path("id").asText();
    if (id.equals(old.serverId)) {
      old.address = purchase.address;
      old.purchases.forEach(each -> each.moved = true);
      old.subscriber = purchase.address;
      old.account = old.account instanceof Person ? new Nameless() : old.account;
      scene.facts.endSessionsOf(old);
    } else {
      old.purchases.remove(purchase);
      purchase.license = scene.facts.license(id).orElse(null);
      if (purchase.license == null) {
        Ordering.issue(scene, purchase, now.path("code").asText(), false);
      } else {
        scene.tell("  %s now extends %s", purchase, purchase.license.code);
        A_DEAD_CODE_STAYS_DEAD.require(
            purchase.license.isLive(), "%s lives again", purchase.license.code);
        purchase.license.purchases.add(purchase);
      }
    }
    String code = scene.shop.staff().get(old.staffRoute()).expect(200).text("code");
    if (purchase.kind == Kind.plan && !code.equals(old.code.text())) {
      scene.tell("  %s is replaced", old.code);
      Licensing.replaced(scene, old, code);
    }
  }
}
