package dev.latchkey.server.sales.storefront.api;

import dev.latchkey.server.sales.catalog.api.ProductBody;
import dev.latchkey.server.sales.storefront.Picture;
import java.util.List;

/**
 * An uploaded picture.
 *
 * @param id its id
 * @param path where buyers load it from
 * @param width in pixels
 * @param height in pixels
 * @param size in bytes
 * @param alt what it shows
 */
public record PictureView(
    String id, String path, int width, int height, long size, ProductBody.Text alt) {

  public static PictureView of(Picture picture) {
    return new PictureView(
        picture.file().value(),
        picture.path(),
        picture.width(),
        picture.height(),
        picture.size(),
        OwnerTexts.asWritten(picture.alt()));
  }

  public static List<PictureView> of(List<Picture> pictures) {
    return pictures.stream().map(PictureView::of).toList();
  }
}
