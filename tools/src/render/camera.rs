//! From world coordinates to a place in the picture.

pub type Vector = [f64; 3];

/// The eye's distance from the terrain's centre, in diagonals of its box.
const DISTANCE: f64 = 1.3;
/// The border around a perspective view, as a share of its width.
const MARGIN: f64 = 0.02;

pub fn dot(a: Vector, b: Vector) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

pub fn cross(a: Vector, b: Vector) -> Vector {
    [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}

/// The unit vector towards a compass direction, raised from the horizon. `libm` gives the same bits on
/// every platform.
pub fn direction(azimuth: f64, elevation: f64) -> Vector {
    let [(east, north), (up, level)] = [azimuth, elevation].map(|angle| libm::sincos(angle.to_radians()));
    [east * level, north * level, up]
}

pub struct Camera {
    centre: Vector,
    /// The metres in a unit of each axis.
    scale: Vector,
    /// Half the box's size, in metres.
    pub reach: Vector,
    azimuth: f64,
    /// Right, down, and away from the eye in its distances. The last is zero for a map.
    axes: [Vector; 3],
    /// The left, top, right and bottom of what is seen.
    frame: [f64; 4],
}

impl Camera {
    /// Frames a box, as a map or from an azimuth and a pitch. `None` if it would have no area.
    pub fn new(bounds: [f64; 4], heights: [f64; 2], scale: Vector, angles: Option<[f64; 2]>) -> Option<Self> {
        let (low, high) = ([bounds[0], bounds[1], heights[0]], [bounds[2], bounds[3], heights[1]]);
        let centre = [0, 1, 2].map(|k| low[k].midpoint(high[k]));
        let reach = [0, 1, 2].map(|k| (high[k] - centre[k]) * scale[k]);
        let distance = 2.0 * DISTANCE * dot(reach, reach).sqrt();
        let azimuth = angles.map_or(0.0, |[azimuth, _]| azimuth % 360.0);
        let axes = angles.map_or([[1.0, 0.0, 0.0], [0.0, -1.0, 0.0], [0.0; 3]], |[_, pitch]| {
            let (right, ahead) = (direction(azimuth + 90.0, 0.0), direction(azimuth, -pitch));
            [right, cross(ahead, right), ahead.map(|value| value / distance)]
        });
        let mut frame = [f64::INFINITY, f64::INFINITY, f64::NEG_INFINITY, f64::NEG_INFINITY];
        for corner in 0..8 {
            let corner = [0, 1, 2].map(|k| if corner >> k & 1 == 0 { -reach[k] } else { reach[k] });
            let [x, y] = [0, 1].map(|k| dot(axes[k], corner) / (1.0 + dot(axes[2], corner)));
            frame = [frame[0].min(x), frame[1].min(y), frame[2].max(x), frame[3].max(y)];
        }
        let margin = angles.map_or(0.0, |_| MARGIN * (frame[2] - frame[0]));
        let frame = [frame[0] - margin, frame[1] - margin, frame[2] + margin, frame[3] + margin];
        let camera = Self { centre, scale, reach, azimuth, axes, frame };
        (distance.is_finite() && camera.aspect().is_normal()).then_some(camera)
    }

    pub fn azimuth(&self) -> f64 {
        self.azimuth
    }

    /// The picture's height over its width.
    pub fn aspect(&self) -> f64 {
        (self.frame[3] - self.frame[1]) / (self.frame[2] - self.frame[0])
    }

    /// A world position in metres from the centre.
    pub fn local(&self, world: Vector) -> Vector {
        [0, 1, 2].map(|k| (world[k] - self.centre[k]) * self.scale[k])
    }

    /// A local position as `[x * w, y * w, w]`, for `x` and `y` in a picture of `size` and depth `w`.
    pub fn project(&self, local: Vector, size: [u32; 2]) -> Vector {
        let w = 1.0 + dot(self.axes[2], local);
        let [x, y] = [0, 1].map(|k| {
            (dot(self.axes[k], local) - self.frame[k] * w) * f64::from(size[k])
                / (self.frame[k + 2] - self.frame[k])
        });
        [x, y, w]
    }
}
