package dev.latchkey.controls;

import dev.latchkey.client.License;
import dev.latchkey.controls.Destination.Place;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.scene.control.Hyperlink;
import javafx.scene.layout.HBox;

/** The links under a {@link LicensePane}'s page. */
final class Footer extends Page {
  private final LicenseModel model;
  private final ControlFactory controls;
  private final Consumer<Destination> go;
  private final Supplier<String> enteredCode;

  Footer(LicenseModel model, Consumer<Destination> go, Supplier<String> enteredCode) {
    super("footer");
    this.model = model;
    this.controls = new ControlFactory(model);
    this.go = go;
    this.enteredCode = enteredCode;
  }

  void showFor(Destination place) {
    Optional<License> license = model.getStatus().license();
    HBox links = ControlFactory.row();
    getChildren().setAll(links);
    if (place != Place.HOME) {
      links.getChildren().add(link("latchkey-back", Message.BACK, Place.HOME));
    } else if (license.isPresent()) {
      boolean trial = license.get().isTrial();
      links
          .getChildren()
          .add(
              link(
                  "latchkey-replace",
                  trial ? Message.ENTER_CODE : Message.OTHER_CODE,
                  Place.OTHER_CODE));
      if (!trial) {
        links
            .getChildren()
            .addAll(
                link("latchkey-devices", Message.MANAGE_DEVICES, new Destination.DevicesOf(null)),
                link(
                    "latchkey-offline-deactivate",
                    Message.DEACTIVATE_OFFLINE,
                    Place.OFFLINE_DEACTIVATION));
      }
    }
    if (place == Place.OTHER_CODE || (place == Place.HOME && license.isEmpty())) {
      links
          .getChildren()
          .add(
              controls.link(
                  "latchkey-offline",
                  Message.ACTIVATE_OFFLINE,
                  () -> go.accept(new Destination.OfflineActivation(enteredCode.get()))));
      links
          .getChildren()
          .add(
              controls.link(
                  "latchkey-go-redeem",
                  Message.REDEEM_HEADING,
                  () -> go.accept(new Destination.Redeem(enteredCode.get(), false))));
    }
    if (place == Place.HOME && license.isEmpty()) {
      model.quietly(
          latchkey -> latchkey.offline().lastDeactivation(),
          last ->
              last.ifPresent(
                  ticket ->
                      links
                          .getChildren()
                          .add(
                              link(
                                  "latchkey-last-deactivation",
                                  Message.LAST_DEACTIVATION,
                                  Place.OFFLINE_DEACTIVATION))));
    }
  }

  private Hyperlink link(String id, Message message, Destination place) {
    return controls.link(id, message, () -> go.accept(place));
  }
}
