// Every icon, by what it stands for here.
import * as lucide from "lucide";

const ICONS = {
  add: lucide.Plus,
  age: lucide.Cake,
  aid: lucide.BookOpen,
  back: lucide.ArrowLeft,
  camera: lucide.Camera,
  choose: lucide.ChevronDown,
  clear: lucide.X,
  closing: lucide.Flag,
  code: lucide.QrCode,
  command: lucide.Megaphone,
  count: lucide.Tally5,
  details: lucide.Pencil,
  disaster: lucide.TriangleAlert,
  down: lucide.ArrowDown,
  drill: lucide.GraduationCap,
  enlarge: lucide.Maximize2,
  erase: lucide.Delete,
  find: lucide.Search,
  form: lucide.FileText,
  history: lucide.RotateCcwClock,
  hospital: lucide.Hospital,
  incident: lucide.Siren,
  incidents: lucide.FolderOpen,
  keys: lucide.Keyboard,
  license: lucide.IdCard,
  linked: lucide.Wifi,
  loading: lucide.LogIn,
  log: lucide.ClipboardList,
  medcomm: lucide.Radio,
  merge: lucide.Combine,
  message: lucide.MessageSquare,
  more: lucide.Menu,
  morgue: lucide.BedSingle,
  night: lucide.Moon,
  notes: lucide.NotebookPen,
  other: lucide.Ellipsis,
  people: lucide.Users,
  person: lucide.User,
  phone: lucide.Phone,
  place: lucide.MapPin,
  propose: lucide.Lightbulb,
  radio: lucide.RadioTower,
  readiness: lucide.CalendarCheck,
  remove: lucide.UserX,
  restore: lucide.Redo2,
  review: lucide.ChartLine,
  scan: lucide.ScanLine,
  scene: lucide.Map,
  silent: lucide.VolumeX,
  sound: lucide.Volume2,
  staging: lucide.Signpost,
  supply: lucide.Package,
  tablets: lucide.TabletSmartphone,
  tarps: lucide.LayoutGrid,
  transport: lucide.Ambulance,
  treat: lucide.Bandage,
  triage: lucide.Tag,
  undo: lucide.Undo2,
  unlinked: lucide.WifiOff,
  unnotified: lucide.BellOff,
  up: lucide.ArrowUp,
  vitals: lucide.Activity,
  wall: lucide.Monitor,
};

export type IconName = keyof typeof ICONS;

const drawn: Record<string, SVGElement> = {};

/** A copy of one that is drawn once: a component for each icon took an eighth of the time of a change of screen. */
export function iconOf(name: IconName, size: number): Node {
  const attributes = { width: size, height: size, "aria-hidden": "true" };
  return (drawn[`${name} ${size}`] ??= lucide.createElement(ICONS[name], attributes)).cloneNode(true);
}
