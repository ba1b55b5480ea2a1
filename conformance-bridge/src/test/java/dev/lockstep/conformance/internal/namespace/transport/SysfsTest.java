package dev.lockstep.conformance.internal.namespace.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The layout is that of Linux 6.12 with multipath, where NSID 7 has become the disk nvme2n1. */
class SysfsTest {
  private static final String CONTROLLER = "sys/devices/ctl/nvme3/";
  private static final String SUBSYSTEM = "sys/devices/nvme-subsys2/";

  @TempDir private Path root;

  @BeforeEach
  void layOut() throws IOException {
    for (String disk : List.of("1", "2")) {
      String nsid = disk.equals("1") ? "7\n" : "2\n";
      write(CONTROLLER + "nvme2c3n" + disk + "/nsid", nsid);
      write(SUBSYSTEM + "nvme2n" + disk + "/nsid", nsid);
      write(SUBSYSTEM + "nvme2n" + disk + "/dev", "259:" + disk + "\n");
      write("dev/nvme2n" + disk, "");
      link("sys/block/nvme2n" + disk, SUBSYSTEM + "nvme2n" + disk);
    }
    write(SUBSYSTEM + "nvme2n1/nvme2n1p1/partition", "1\n");
    write(SUBSYSTEM + "nvme2n1/nvme2n1p1/dev", "259:9\n");
    write("sys/devices/null/dev", "1:3\n");
    link("sys/dev/char/241:3", CONTROLLER);
    link("sys/dev/char/1:3", "sys/devices/null");
    link("sys/dev/block/259:9", SUBSYSTEM + "nvme2n1/nvme2n1p1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"char/241:3", "block/259:9"})
  void aNodeIsFoundByItsNsid(String device) throws IOException {
    Sysfs sysfs = Sysfs.of(root, device).orElseThrow();

    assertThat(sysfs.node(7)).contains(root.resolve("dev/nvme2n1"));
    assertThat(sysfs.node(1)).isEmpty();
    assertThat(sysfs.use(7)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "proc/self/mountinfo, 36 1 259:9 / /boot rw - vfat /dev/root rw, nvme2n1p1 is mounted",
    "proc/self/mountinfo, 36 1 0:31 / / rw - btrfs /dev/nvme2n1 rw, nvme2n1 is mounted",
    "sys/fs/ext4/nvme2n1p1/errors_count, 0, nvme2n1p1 is mounted",
    "sys/fs/btrfs/some-uuid/devices/nvme2n1, 0, nvme2n1 is mounted",
    "sys/block/nvme2n1/nvme2n1p1/holders/dm-0, 0, nvme2n1p1 is part of dm-0",
    "proc/swaps, /dev/nvme2n1p1 partition 1012 0 -2, nvme2n1p1 is swap space"
  })
  void eachUseIsSeenAndOnlyOfItsNamespace(String file, String text, String use) throws IOException {
    write(file, text + "\n");
    Sysfs sysfs = Sysfs.of(root, "char/241:3").orElseThrow();

    assertThat(sysfs.use(7)).contains(use);
    assertThat(sysfs.use(2)).isEmpty();
  }

  @Test
  void aDeviceThatSysfsDoesNotKnowIsNotTakenForIdle() throws IOException {
    assertThat(Sysfs.of(root, "char/1:3")).isEmpty();
    assertThatIOException().isThrownBy(() -> Sysfs.of(root, "char/241:0"));
  }

  private void write(String file, String text) throws IOException {
    Path path = root.resolve(file);
    Files.createDirectories(path.getParent());
    Files.writeString(path, text);
  }

  private void link(String from, String to) throws IOException {
    Files.createDirectories(root.resolve(from).getParent());
    Files.createSymbolicLink(root.resolve(from), root.resolve(to));
  }
}
