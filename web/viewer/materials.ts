// Each triangle is lit by its own slope, so no normals are stored and seams cannot show in the shading.
import { DoubleSide, NoBlending, ShaderMaterial } from "three";

const vertexShader = `
  varying vec3 local;
  varying vec3 fromEye;
  void main() {
    local = position;
    // Relative to the eye, derivatives keep their precision close to a large terrain.
    vec4 seen = modelViewMatrix * vec4(position, 1.0);
    fromEye = seen.xyz;
    gl_Position = projectionMatrix * seen;
  }`;

const varyings = `
  varying vec3 local;
  varying vec3 fromEye;
  vec3 faceNormal() {
    return normalize(cross(normalize(dFdx(fromEye)), normalize(dFdy(fromEye)))) * mat3(viewMatrix);
  }`;

const ground = `
  uniform float relief;
  uniform float skew;
  uniform bool sea;
  vec3 tint(float t) {
    vec3 c = mix(vec3(0.25, 0.45, 0.35), vec3(0.45, 0.60, 0.38), smoothstep(0.0, 0.24, t));
    c = mix(c, vec3(0.79, 0.76, 0.50), smoothstep(0.18, 0.46, t));
    c = mix(c, vec3(0.76, 0.57, 0.39), smoothstep(0.42, 0.68, t));
    c = mix(c, vec3(0.66, 0.56, 0.52), smoothstep(0.66, 0.82, t));
    return mix(c, vec3(0.98, 0.97, 0.96), smoothstep(0.78, 0.96, t));
  }
  void main() {
    vec3 normal = faceNormal();
    // Gentle slopes are lit as if steeper and cliffs as if gentler, as on a relief map.
    normal = normalize(vec3(normal.xy * 1.9, normal.z + 0.95 * length(normal.xy)));
    float sun = max(dot(normal, normalize(vec3(-0.75, 0.35, 0.62))), 0.0);
    vec3 light = vec3(1.10, 1.00, 0.84) * sun + vec3(0.20, 0.26, 0.38) * (0.45 + 0.55 * normal.z);
    vec3 colour = tint(pow(clamp(local.z / relief, 1e-6, 1.0), skew));
    // A coast is not a breakline, so a sharp edge would only show the triangles.
    if (sea) colour = mix(vec3(0.20, 0.38, 0.50), colour, smoothstep(0.0, 0.012, local.z / relief));
    gl_FragColor = vec4(colour * pow(light, vec3(0.62)), 1.0);
  }`;

const wall = `
  void main() {
    gl_FragColor = vec4(vec3(0.30, 0.26, 0.24) * (0.8 - 0.3 * faceNormal().x), 1.0);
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
    uniforms: { relief: { value: 1 }, skew: { value: 1 }, sea: { value: false } },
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
