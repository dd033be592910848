package dev.jenaurn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.cli.Shell.Result;
import dev.jenaurn.testing.Checkout;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** bin/urn in a small checkout, where stand-ins for Maven and Java tell how they are called. */
class LauncherIT {
  @TempDir Path folder;

  @BeforeEach
  void makeCheckout() throws Exception {
    Files.copy(Checkout.file("bin/urn"), folder.resolve("launcher"));
    new Shell(folder)
        .run(
            """
            mkdir -p 'my checkout'/{bin,cli/src/{main/java,test}} tools jdk/bin
            mv launcher 'my checkout/bin/urn'
            touch 'my checkout'/{pom.xml,cli/src/main/java/A.java}
            find 'my checkout' -exec touch -t 200001010000 {} +
            ln -s '../my checkout/bin/urn' tools/link
            cat > tools/mvn <<'END'
            #!/bin/sh
            echo "mvn read [$(cat)]"
            test -z "$OVERLAP" || cat ../overlap
            echo part > cli/target/jena-urn-cli.jar
            test -z "$BROKEN"
            END
            # A launcher that finds the lock taken calls sleep, which lets the build go on.
            mkfifo overlap
            printf '#!/bin/sh\\n: <> "%s"\\n' "$PWD/overlap" > tools/sleep
            cat > jdk/bin/java <<'END'
            #!/bin/sh
                        case $1 in -Xshare:dump) echo dump | tee -a dumps > "${3#*=}" ;; esac
            printf '[%s]' "$@"; cat
            END
            chmod +x tools/{mvn,sleep} jdk/bin/java 'my checkout/bin/urn'
            """);
  }

  private Result run(String script) throws Exception {
    return new Shell(folder)
        .run("export PATH=\"$PWD/tools:$PATH\" JAVA_HOME=\"$PWD/jdk\"\n" + script);
  }

  private static long builds(Result result) {
    return result.err().lines().filter(line -> line.equals("mvn read []")).count();
  }

  @Test
  void buildsOnceForAPipelineAndPassesEverythingOn() throws Exception {
    Result result =
        run(
            "export OVERLAP=1;"
                + " echo input | JVM_ARGS='-Xmx1g -Da=*' tools/link first 'a  b' | (cd tools; ./link second)");
    assertThat(builds(result)).isEqualTo(1);
    assertThat(result.out())
        .containsSubsequence(
            "[second]", "[-Xmx1g][-Da=*]", "my checkout/cli/target/", "[first][a  b]input\n")
        .doesNotContain("mvn");
  }

  @Test
  void buildsAgainOnlyWhenAMainSourceHasChangedOrGone() throws Exception {
    assertThat(builds(run("tools/link"))).isEqualTo(1);
    assertThat(builds(run("touch 'my checkout'/{README.md,cli/src/test/B.java}; tools/link")))
        .isZero();
    assertThat(builds(run("touch 'my checkout/cli/src/main/java/A.java'; tools/link")))
        .isEqualTo(1);
    assertThat(builds(run("rm 'my checkout/cli/src/main/java/A.java'; tools/link"))).isEqualTo(1);
  }

  @Test
  void takesANewSnapshotOfAJarThatSomeoneElseHasBuilt() throws Exception {
    assertThat(run("tools/link; tools/link; cat dumps").out())
        .contains("[-XX:SharedArchiveFile=")
        .endsWith("]dump\n");
    Result later =
        run(
            "touch -t 203001010000 'my checkout'/cli/target/*.jar; tools/link; tools/link; cat dumps");
    assertThat(builds(later)).isZero();
    assertThat(later.out()).endsWith("]dump\ndump\n");
  }

  @Test
  void recoversFromAFailedBuildAndFromTheLockOfAKilledOne() throws Exception {
    Result failed = run("BROKEN=yes tools/link");
    assertThat(failed.exit()).isEqualTo(3);
    assertThat(failed.out()).isEmpty();
    Result next =
        run("ln -s $(sh -c 'echo $$') 'my checkout/cli/target/launcher.lock'; tools/link");
    assertThat(builds(next)).isEqualTo(1);
    assertThat(next.exit()).isZero();
  }

  @Test
  void saysWhenThereIsNoJava() throws Exception {
    Result result = run("JAVA_HOME=$PWD/none tools/link");
    assertThat(result.exit()).isEqualTo(3);
    assertThat(result.err()).contains("JAVA_HOME");
  }
}
