package dev.latchkey.server.backoffice.imports;

import dev.latchkey.server.backoffice.imports.files.FilePosition;
import dev.latchkey.server.backoffice.imports.files.Finding;
import dev.latchkey.server.goods.licenses.repository.ImportedLicense;
import dev.latchkey.server.sales.orders.model.ImportedOrder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a row brings: an order, a license or both. */
record ImportedRow(
    FilePosition place,
    @Nullable ImportedOrder order,
    @Nullable ImportedLicense license,
    List<Finding> notes) {}
