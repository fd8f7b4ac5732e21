package dev.latchkey.client.internal.device;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import oshi.driver.common.windows.wmi.Win32DiskDrive;
import oshi.driver.common.windows.wmi.WmiQuery;
import oshi.driver.common.windows.wmi.WmiResult;
import oshi.util.platform.windows.WmiQueryHandler;

/** Asks Windows what its disks are. OSHI calls both fixed and external hard disk media "HDD". */
final class WindowsDiskMedia {
  private enum Property {
    NAME,
    MEDIATYPE
  }

  private WindowsDiskMedia() {}

  /** Such as "External hard disk media". */
  static Map<String, String> byDiskName() {
    WmiResult<Property> disks =
        Objects.requireNonNull(WmiQueryHandler.createInstance())
            .queryWMI(new WmiQuery<>(Win32DiskDrive.WIN32_DISK_DRIVE, Property.class));
    Map<String, String> media = new HashMap<>();
    for (int i = 0; i < disks.getResultCount(); i++) {
      // Not WmiUtil.getString, which throws if the system leaves a property out.
      media.put(
          Objects.toString(disks.getValue(Property.NAME, i), ""),
          Objects.toString(disks.getValue(Property.MEDIATYPE, i), ""));
    }
    return media;
  }
}
