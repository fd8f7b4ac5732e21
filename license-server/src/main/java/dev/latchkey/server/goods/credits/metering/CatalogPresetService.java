package dev.latchkey.server.goods.credits.metering;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.sales.catalog.AppId;
import dev.latchkey.server.sales.catalog.IdSpelling;
import dev.latchkey.server.sales.catalog.ProductRepository;
import dev.latchkey.server.sales.catalog.Unit;
import dev.latchkey.server.sales.catalog.api.ProductBody;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;

/** Products, units and meters for common businesses, to load and then edit. */
@Singleton
public final class CatalogPresetService {
  /**
   * Each is a resource, and has the messages {@code catalog.<id>} and {@code catalog.<id>.help}.
   */
  public static final List<String> IDS = List.of("downloads", "posts", "compute", "essays");

  private final ProductRepository catalog;
  private final Vendor vendor;
  private final UnitRepository units;
  private final MeterRepository meters;
  private final ObjectMapper json;

  CatalogPresetService(
      ProductRepository catalog,
      UnitRepository units,
      MeterRepository meters,
      ObjectMapper json,
      Vendor vendor) {
    this.vendor = vendor;
    this.catalog = catalog;
    this.units = units;
    this.meters = meters;
    this.json = json;
  }

  /** A catalog, in the shapes of the routes that set each part. */
  public record Contents(List<UnitBody> units, List<MeterBody> meters, List<ProductBody> products) {
    public int size() {
      return units.size() + meters.size() + products.size();
    }
  }

  /** Adds what is missing, and leaves alone whatever has one of its ids already. */
  public Contents load(String id, AppId app) {
    Contents contents = read(id, IdSpelling.among(catalog.apps(), app));
    return new Contents(
        contents.units().stream()
            .filter(unit -> units.tryAdd(new Unit(requireNonNull(unit.unit())), unit))
            .toList(),
        contents.meters().stream()
            .filter(meter -> meters.tryAdd(meter.checked(requireNonNull(meter.id()))))
            .toList(),
        contents.products().stream()
            .filter(
                product ->
                    catalog.tryAdd(product.checked(requireNonNull(product.id()), vendor.zone())))
            .toList());
  }

  public int sizeOf(String id, AppId app) {
    return read(id, app).size();
  }

  private Contents read(String id, AppId app) {
    if (!IDS.contains(id)) {
      throw Refusal.invalid("choice", "id", String.join(", ", IDS));
    }
    try (InputStream file =
        CatalogPresetService.class.getResourceAsStream("/catalogs/" + id + ".json")) {
      JsonNode tree = json.readTree(file);
      tree.path("products").forEach(product -> ((ObjectNode) product).put("app", app.value()));
      return json.treeToValue(tree, Contents.class);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
