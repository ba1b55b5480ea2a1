package dev.lockstep.cli.internal.report;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.elk.graph.ElkEdge;
import org.eclipse.elk.graph.ElkEdgeSection;

/** An arrow of upright and level stretches, as the data of two SVG paths. */
public final class Route {
  private static final double CORNER = 8;
  private static final double HEAD = 9;

  private record Point(double x, double y) {
    /** Returns the point on the way to another at some distance, but not past the middle. */
    Point towards(Point other, double distance) {
      double share = Math.min(0.5, distance / Math.hypot(other.x - x, other.y - y));
      return new Point(x + (other.x - x) * share, y + (other.y - y) * share);
    }

    @Override
    public String toString() {
      return Math.round(x) + " " + Math.round(y);
    }
  }

  private final List<Point> points = new ArrayList<>();

  private Route() {}

  public static Route from(double x, double y) {
    return new Route().to(x, y);
  }

  public static Route of(ElkEdge edge) {
    ElkEdgeSection section = edge.getSections().get(0);
    Route route = from(section.getStartX(), section.getStartY());
    section.getBendPoints().forEach(bend -> route.to(bend.getX(), bend.getY()));
    return route.to(section.getEndX(), section.getEndY());
  }

  /** Adds a stretch. */
  public Route to(double x, double y) {
    points.add(new Point(x, y));
    return this;
  }

  /** Returns the line, which has round corners and ends where the head begins. */
  public String line() {
    List<Point> all = new ArrayList<>(points);
    all.set(all.size() - 1, neck());
    List<Point> corners = all.stream().distinct().toList();
    StringBuilder path = new StringBuilder("M" + corners.get(0));
    for (int i = 1; i < corners.size() - 1; i++) {
      Point corner = corners.get(i);
      path.append("L").append(corner.towards(corners.get(i - 1), CORNER));
      path.append("Q").append(corner);
      path.append(" ").append(corner.towards(corners.get(i + 1), CORNER));
    }
    return path + "L" + corners.get(corners.size() - 1);
  }

  public String head() {
    Point tip = points.get(points.size() - 1);
    long across = Math.round(neck().x() - tip.x());
    long down = Math.round(neck().y() - tip.y());
    return "M" + tip + (across == 0 ? "l-4.5 " + down + "h9z" : "l" + across + " -4.5v9z");
  }

  private Point neck() {
    Point tip = points.get(points.size() - 1);
    double across = points.get(points.size() - 2).x() - tip.x();
    double down = points.get(points.size() - 2).y() - tip.y();
    return Math.abs(across) > Math.abs(down)
        ? new Point(tip.x() + Math.copySign(HEAD, across), tip.y())
        : new Point(tip.x(), tip.y() + Math.copySign(HEAD, down));
  }
}
