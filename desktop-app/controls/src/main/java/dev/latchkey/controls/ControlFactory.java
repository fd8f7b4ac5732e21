package dev.latchkey.controls;

import atlantafx.base.theme.Styles;
import java.net.URI;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.format.FormatStyle;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.beans.value.ObservableValue;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressIndicator;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextArea;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.stage.Window;

/** The small controls that the panes share, in the model's language. */
final class ControlFactory {
  static final PseudoClass WIDE = PseudoClass.getPseudoClass("wide");

  private final LicenseModel model;

  ControlFactory(LicenseModel model) {
    this.model = model;
  }

  String message(Message message, Object... values) {
    return message.in(model.getLocale(), values);
  }

  String date(LocalDate day) {
    return DateTimeFormatter.ofLocalizedDate(FormatStyle.LONG)
        .withLocale(Message.localeOfDates(model.getLocale()))
        .format(day);
  }

  String date(Instant time) {
    return date(LocalDate.ofInstant(time, ZoneId.systemDefault()));
  }

  Label label(Message message, String... styleClasses) {
    return text(message(message), styleClasses);
  }

  /** The label that a screen reader speaks for {@code control}. */
  Label labelFor(Node control, Message message, Object... values) {
    Label label = text(message(message, values));
    label.setLabelFor(control);
    return label;
  }

  Button mainButton(String id, Message message, Runnable action) {
    Button button = button(id, message, action);
    button.getStyleClass().add(Styles.ACCENT);
    return button;
  }

  Button button(String id, Message message, Runnable action) {
    return wired(new Button(), id, message, action);
  }

  Hyperlink link(String id, Message message, Runnable action) {
    return wired(new Hyperlink(), id, message, action);
  }

  ProgressIndicator spinner() {
    ProgressIndicator spinner = new ProgressIndicator();
    spinner.setAccessibleText(Message.WORKING.in(model.getLocale()));
    showWhen(spinner, model.busyProperty());
    return spinner;
  }

  /** How a pane that stands alone leads to other pages. It has no home to return to. */
  Consumer<Destination> dialogsOver(Node pane, Consumer<URI> openPage) {
    return place -> {
      if (place != Destination.Place.HOME) {
        LicenseDialog.open(pane.getScene().getWindow(), model, openPage, place);
      }
    };
  }

  static Label text(String text, String... styleClasses) {
    Label label = new Label(text);
    label.getStyleClass().addAll(styleClasses);
    label.setWrapText(true);
    label.setMinHeight(Region.USE_PREF_SIZE);
    return label;
  }

  /** Lines that can be selected and copied. It scrolls after the sixth. */
  static TextArea copyable(String id, String text) {
    TextArea area = new TextArea(text);
    area.setId(id);
    area.setEditable(false);
    area.setWrapText(true);
    area.setPrefRowCount((int) Math.min(6, text.lines().count()));
    return area;
  }

  static Label badge(String text) {
    Label badge = text(text, "badge");
    badge.setMinWidth(Region.USE_PREF_SIZE);
    return badge;
  }

  static VBox group(Node... children) {
    VBox group = new VBox(children);
    group.getStyleClass().add("group");
    return group;
  }

  /** As tall as its rows, up to the maximum height that the stylesheet gives it. */
  static ScrollPane scrolling(VBox rows, String styleClass) {
    ScrollPane list = new ScrollPane(rows);
    list.getStyleClass().add(styleClass);
    list.setFitToWidth(true);
    list.setFocusTraversable(false);
    list.setHbarPolicy(ScrollPane.ScrollBarPolicy.NEVER);
    list.setMinHeight(0);
    list.prefViewportHeightProperty().bind(rows.heightProperty());
    return list;
  }

  /** A scroll pane does not follow the keyboard's focus by itself. */
  static void scrollTo(Node row) {
    for (Node above = row.getParent(); above != null; above = above.getParent()) {
      if (above instanceof ScrollPane list) {
        double hidden =
            list.getContent().getLayoutBounds().getHeight() - list.getViewportBounds().getHeight();
        double earliest =
            (row.getBoundsInParent().getMaxY() - list.getViewportBounds().getHeight()) / hidden;
        if (hidden > 0) {
          list.setVvalue(
              Math.min(
                  Math.max(list.getVvalue(), earliest),
                  row.getBoundsInParent().getMinY() / hidden));
        }
        return;
      }
    }
  }

  static void show(Node node, boolean shown) {
    node.setVisible(shown);
    node.setManaged(shown);
  }

  static HBox row(Node... children) {
    HBox row = new HBox(children);
    row.getStyleClass().add("row");
    return row;
  }

  static Region gap() {
    Region gap = new Region();
    HBox.setHgrow(gap, Priority.ALWAYS);
    return gap;
  }

  /** One of the properties of the window that {@code node} is in; false outside a window. */
  static ObservableValue<Boolean> ofWindow(
      Node node, Function<Window, ObservableValue<Boolean>> property) {
    return node.sceneProperty().flatMap(Scene::windowProperty).flatMap(property).orElse(false);
  }

  static void showWhen(Node node, ObservableValue<Boolean> condition) {
    node.visibleProperty().bind(condition);
    node.managedProperty().bind(node.visibleProperty());
  }

  private <T extends ButtonBase> T wired(T button, String id, Message message, Runnable action) {
    button.setId(id);
    button.setText(message.in(model.getLocale()));
    button.setMinWidth(Region.USE_PREF_SIZE);
    button.setOnAction(event -> action.run());
    return button;
  }
}
