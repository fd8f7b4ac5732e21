package com.example;

import dev.latchkey.client.LatchkeyConfig;
import java.sql.JDBCType;
import javafx.application.Application;
import javafx.application.Platform;
import javafx.scene.Scene;
import javafx.scene.control.Label;
import javafx.stage.Stage;

/** Another vendor's app, for .ci/check-deb. It has no main method, and needs a module more. */
public final class Notes extends Application {
  @Override
  public void start(Stage stage) {
    stage.setScene(new Scene(new Label("Notes")));
    stage.show();
    System.out.println(
        "Notes " + LatchkeyConfig.bundled().version().orElseThrow() + " " + JDBCType.DATE);
    Platform.exit();
  }
}
