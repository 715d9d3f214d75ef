// The viewer's shaders. Their light is fixed to the terrain, and comes from the north-west as on a map.
import { DoubleSide, NoBlending, ShaderMaterial } from "three";

const varyings = `
  varying vec3 local;
  varying vec3 fromEye;
  varying vec3 facing;
  varying vec3 tint;`;

const vertexShader = `${varyings}
  void main() {
    local = position;
    #ifdef USE_COLOR
      tint = color.rgb;
    #endif
    facing = normalize(normalMatrix * normal) * mat3(viewMatrix);
    // Relative to the eye, derivatives keep their precision close to a large terrain.
    vec4 seen = modelViewMatrix * vec4(position, 1.0);
    fromEye = seen.xyz;
    gl_Position = projectionMatrix * seen;
  }`;

const ground = `
  uniform float relief;
  uniform sampler2D ramp;
  void main() {
    vec3 normal = normalize(facing);
    // Gentle slopes are lit as if steeper and cliffs as if gentler, as on a relief map.
    normal = normalize(vec3(normal.x * 1.9, normal.y + 0.95 * length(normal.xz), normal.z * 1.9));
    float sun = max(dot(normal, normalize(vec3(-0.75, 0.62, -0.35))), 0.0);
    vec3 light = vec3(1.10, 1.00, 0.84) * sun + vec3(0.20, 0.26, 0.38) * (0.45 + 0.55 * normal.y);
    vec3 colour = texture2D(ramp, vec2(0.5, local.y / relief)).rgb;
    #ifdef USE_COLOR
      // A photograph has shadows of its own, so it needs less of the light.
      colour = sRGBTransferOETF(vec4(tint, 1.0)).rgb;
      light = mix(light, vec3(1.0), 0.5);
    #endif
    gl_FragColor = vec4(colour * pow(light, vec3(0.62)), 1.0);
  }`;

const wall = `
  void main() {
    vec3 normal = normalize(cross(normalize(dFdx(fromEye)), normalize(dFdy(fromEye)))) * mat3(viewMatrix);
    gl_FragColor = vec4(vec3(0.30, 0.26, 0.24) * (0.8 - 0.3 * normal.x), 1.0);
  }`;

function material(
  fragment: string,
  options: ConstructorParameters<typeof ShaderMaterial>[0],
): ShaderMaterial {
  return new ShaderMaterial({
    vertexShader,
    fragmentShader: varyings + fragment,
    side: DoubleSide,
    ...options,
  });
}

const flat = (colour: string) => `\nvoid main() { gl_FragColor = vec4(${colour}); }`;

export const materials = {
  ground: material(ground, {
    uniforms: { relief: { value: 1 }, ramp: { value: null } },
    polygonOffset: true,
    polygonOffsetFactor: 1,
    polygonOffsetUnits: 1,
  }),
  wall: material(wall, {}),
  /** What shows through voids. It is drawn first, and hides nothing. */
  floor: material(flat("0.13, 0.24, 0.34, 1.0"), { depthWrite: false }),
  wire: material(flat("0.04, 0.06, 0.09, 0.45"), { wireframe: true, transparent: true, visible: false }),
  /** Writes the position that each pixel shows. */
  probe: material(flat("local, 1.0"), { blending: NoBlending }),
};
