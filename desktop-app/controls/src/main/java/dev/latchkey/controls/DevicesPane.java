package dev.latchkey.controls;

import static java.util.Objects.requireNonNullElse;

import atlantafx.base.theme.Styles;
import dev.latchkey.client.Devices;
import dev.latchkey.client.Latchkey;
import dev.latchkey.protocol.SeatList;
import java.time.Instant;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** The computers that use a license, and the way to free another one's seat. */
public final class DevicesPane extends Page {
  private final ControlFactory controls;
  private final @Nullable String code;
  private final Runnable onActivated;
  private final Label summary = ControlFactory.text("", Styles.TEXT_MUTED);
  private final VBox rows = new VBox();
  private final Label allowance = ControlFactory.text("", Styles.TEXT_MUTED);
  private final Notice notice;
  private final Button reload;
  private final Confirmation confirmation;

  /** For the license that is held. It asks the server at once. */
  public DevicesPane(LicenseModel model) {
    this(model, null, () -> {});
  }

  /** With a code that found no seat, freeing one also activates this computer. */
  DevicesPane(LicenseModel model, @Nullable String code, Runnable onActivated) {
    super("devices");
    this.controls = new ControlFactory(model);
    this.code = code;
    this.onActivated = onActivated;
    this.notice = new Notice(model, "latchkey-devices-notice");
    this.reload = controls.button("latchkey-reload", Message.RELOAD, this::load);
    this.confirmation = new Confirmation(controls, Message.CANCEL, reload::requestFocus);
    summary.setId("latchkey-seats");
    allowance.setId("latchkey-allowance");
    ScrollPane list = ControlFactory.scrolling(rows, "device-list");
    for (Node loaded : List.of(summary, list, allowance)) {
      ControlFactory.showWhen(loaded, summary.textProperty().isNotEmpty());
    }
    getChildren()
        .addAll(
            ControlFactory.row(
                controls.label(Message.DEVICES_HEADING, "heading"),
                controls.spinner(),
                ControlFactory.gap(),
                reload),
            summary,
            list,
            allowance,
            notice,
            confirmation);
    load();
  }

  /** Focuses the first button. */
  @Override
  public void requestFocus() {
    reload.requestFocus();
  }

  private void load() {
    notice.request(latchkey -> devices(latchkey).list(), this::show);
  }

  private Devices devices(Latchkey latchkey) {
    return code == null ? latchkey.devices() : latchkey.devices(code);
  }

  private void show(SeatList list) {
    summary.setText(controls.message(Message.SEATS_IN_USE, list.devices().size(), list.seats()));
    rows.getChildren()
        .setAll(
            list.devices().stream()
                .map(device -> row(device, list.releasesLeft() > 0 && !list.ownerFreesSeats()))
                .toList());
    Instant next = list.nextReleaseAt();
    if (list.ownerFreesSeats()) {
      allowance.setText(controls.message(Message.OWNER_FREES));
    } else if (next == null) {
      allowance.setText(controls.message(Message.RELEASES_LEFT, list.releasesLeft()));
    } else {
      allowance.setText(controls.message(Message.NEXT_RELEASE, controls.date(next)));
    }
  }

  private HBox row(SeatList.Entry device, boolean mayFree) {
    String name = requireNonNullElse(device.name(), controls.message(Message.UNNAMED));
    String seen = controls.message(Message.LAST_SEEN, controls.date(device.lastSeenAt()));
    HBox row =
        ControlFactory.row(
            new VBox(
                ControlFactory.text(name, "name"),
                ControlFactory.text(seen, Styles.TEXT_MUTED, Styles.TEXT_SMALL)),
            ControlFactory.gap());
    row.getStyleClass().add("device");
    if (device.current()) {
      row.getChildren().add(ControlFactory.badge(controls.message(Message.THIS_COMPUTER)));
    } else {
      Button free =
          controls.button(
              "latchkey-free",
              Message.ASK_FREE,
              () ->
                  confirmation.ask(
                      controls.message(Message.FREE_WARNING, name),
                      code == null ? Message.FREE : Message.FREE_AND_ACTIVATE,
                      () -> free(device)));
      free.setAccessibleText(controls.message(Message.FREE_SEAT_OF, name));
      free.setAccessibleHelp(seen);
      free.setDisable(!mayFree);
      free.focusedProperty().addListener(focused -> ControlFactory.scrollTo(row));
      row.getChildren().add(free);
    }
    return row;
  }

  private void free(SeatList.Entry device) {
    notice.request(
        latchkey -> devices(latchkey).free(device.id()),
        list -> {
          show(list);
          String entered = code;
          if (entered == null) {
            notice.show(controls.message(Message.FREED), Severity.GOOD);
          } else {
            notice.request(latchkey -> latchkey.activate(entered), status -> onActivated.run());
          }
        });
  }
}
