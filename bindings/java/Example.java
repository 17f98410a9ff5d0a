import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.nio.charset.StandardCharsets;

/** Finds a shortest path through JNA. docs/languages.md says how to run it. */
public class Example {
  public interface Uninum extends Library {
    Pointer uninum_run(byte[] args);

    void uninum_free(Pointer result);
  }

  private static final Uninum LIBRARY = Native.load("uninum", Uninum.class);

  static String run(String args) {
    Pointer reply = LIBRARY.uninum_run((args + "\0").getBytes(StandardCharsets.UTF_8));
    try {
      return reply.getString(0, "UTF-8");
    } finally {
      LIBRARY.uninum_free(reply);
    }
  }

  public static void main(String[] args) {
    System.out.println(run("""
        ["paths", {"text": "from,to,km\\na,b,0.1\\nb,c,0.2\\na,c,0.4"}, "--from", "a", "--to", "c"]
        """));
  }
}
