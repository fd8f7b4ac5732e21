package dev.latchkey.controls;

import static java.util.Objects.requireNonNullElse;

import java.net.URI;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.geometry.Dimension2D;
import javafx.geometry.Rectangle2D;
import javafx.scene.Scene;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.Region;
import javafx.stage.Modality;
import javafx.stage.Screen;
import javafx.stage.Stage;
import javafx.stage.Window;

/** A {@link LicensePane} in a window of its own, which takes its owner's theme and stylesheets. */
public final class LicenseDialog {
  private LicenseDialog() {}

  /**
   * Opens the window over {@code owner} and returns at once. Escape closes it.
   *
   * @param openPage opens a web page in the user's browser
   */
  public static void show(Window owner, LicenseModel model, Consumer<URI> openPage) {
    open(owner, model, openPage, Destination.Place.HOME);
  }

  /** Like {@link #show}, but starts at the choice of products. */
  public static void showUpgrade(Window owner, LicenseModel model, Consumer<URI> openPage) {
    open(owner, model, openPage, Destination.Place.UPGRADE);
  }

  /**
   * Like {@link #show}, but starts at the renewals, upgrades or seats that fit the license. It
   * shows the products if none is on sale, or if there is no paid license.
   */
  public static void showRenewal(Window owner, LicenseModel model, Consumer<URI> openPage) {
    open(owner, model, openPage, Destination.toBuy(model.getStatus()));
  }

  static void open(Window owner, LicenseModel model, Consumer<URI> openPage, Destination start) {
    LicensePane pane = new LicensePane(model, openPage);
    pane.go(start);
    open(owner, pane, Message.WINDOW_TITLE.in(model.getLocale()));
  }

  static void open(Window owner, Region pane, String title) {
    open(new Stage(), owner, pane, title);
  }

  static void open(Stage stage, Window owner, Region pane, String title) {
    Scene scene = new Scene(pane);
    LatchkeyTheme.copy(requireNonNullElse(owner.getScene(), scene), scene);
    stage.initOwner(owner);
    stage.initModality(Modality.WINDOW_MODAL);
    stage.setTitle(title);
    stage.setResizable(false);
    stage.setScene(scene);
    scene.setOnKeyPressed(
        key -> {
          if (key.getCode() == KeyCode.ESCAPE) {
            stage.close();
          }
        });
    stage.setOnShown(
        shown -> {
          stage.setX(owner.getX() + (owner.getWidth() - stage.getWidth()) / 2);
          stage.setY(owner.getY() + Math.max(0, owner.getHeight() - stage.getHeight()) / 5);
          keepOnScreen(stage);
          pane.requestFocus();
        });
    // The window follows its content, in which pages and messages come and go.
    ObjectProperty<Dimension2D> needed = new SimpleObjectProperty<>();
    needed.addListener(
        (size, before, after) ->
            Platform.runLater(
                () -> {
                  stage.sizeToScene();
                  keepOnScreen(stage);
                }));
    scene.addPostLayoutPulseListener(
        () -> needed.set(new Dimension2D(pane.prefWidth(-1), pane.prefHeight(pane.prefWidth(-1)))));
    stage.show();
  }

  /**
   * On the screen that has its middle, or else on one that it touches. The top left corner wins.
   */
  private static void keepOnScreen(Stage stage) {
    if (!stage.isShowing()) {
      return;
    }
    double width = stage.getWidth();
    double height = stage.getHeight();
    Rectangle2D screen =
        Stream.of(
                Screen.getScreensForRectangle(
                    stage.getX() + width / 2, stage.getY() + height / 2, 1, 1),
                Screen.getScreensForRectangle(stage.getX(), stage.getY(), width, height))
            .flatMap(List::stream)
            .findFirst()
            .orElseGet(Screen::getPrimary)
            .getVisualBounds();
    if (!screen.contains(stage.getX(), stage.getY(), width, height)) {
      stage.setX(Math.max(screen.getMinX(), Math.min(stage.getX(), screen.getMaxX() - width)));
      stage.setY(Math.max(screen.getMinY(), Math.min(stage.getY(), screen.getMaxY() - height)));
    }
  }
}
