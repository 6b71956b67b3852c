// Messages written from each format's description. None was captured from hardware.

export function pdoaLine(changes: object = {}): string {
  const twr = { a16: '2E5C', R: 7, T: 8605, D: 343, P: 90, Xcm: 190, Ycm: 285, O: -120, V: 0 };
  return framed({ TWR: { ...twr, X: 12, Y: -30, Z: 990, ...changes } });
}

export function framed(body: object): string {
  const json = JSON.stringify(body);
  return `JS${json.length.toString(16).toUpperCase().padStart(4, '0')}${json}`;
}

export function firaBlock(changes: object = {}, more: object = {}): string {
  const angles = { LPDoA_deg: 60.5, LAoA_deg: 22.5, LFoM: 200, RAoA_deg: -10 };
  const result = { Addr: '0x00a1', Status: 'Ok', D_cm: 250, ...angles, CFO_100ppm: 55, ...changes };
  return JSON.stringify({ Block: 4_000_000_000, results: [result], ...more });
}

export const NOTIFICATION = [
  'SESSION_INFO_NTF: {session_handle=1, sequence_number=12, block_index=14, n_measurements=3',
  '[mac_address=0x0001, status="SUCCESS", distance[cm]=120, loc_az_pdoa=50.25, loc_az=18.50,',
  'loc_el_pdoa=3.00, loc_el=1.00, rmt_az=-7.25, rmt_el=2.00, RSSI[dBm]=-71.5];',
  '[mac_address=0x0002, status="RX_TIMEOUT"];',
  '[mac_address=0x0003, status="SUCCESS", distance[cm]=480]}',
];

export const LES_RANGES = '1A01[0.00,0.00,0.00]=2.50 1A02[5.00,0.00,0.00]=3.25';
export const LES = `${LES_RANGES} le_us=2100 est[2.10,1.40,-1.90,88]`;
export const LEC_RANGES = 'DIST,2,AN0,1A01,0.00,0.00,0.00,2.50,AN1,1A02,5.00,0.00,0.00,3.25';
export const LEP = 'POS,2.10,1.40,-1.90,88';
export const LEC = `${LEC_RANGES},${LEP}`;

export const MAUWB_OLD =
  'AT+RANGE=tid:3,mask:05,seq:200,range:(150,0,320,0,0,0,0,0),rssi:(-70.5,0.00,-81.25,0.00,0.00,0.00,0.00,0.00)';
export const MAUWB =
  'AT+RANGE=tid:3,mask:81,seq:200,range:(150,0,0,0,0,0,0,320),ancid:(16,-1,-1,-1,-1,-1,-1,0)';

export function dwmLocation(changes: object = {}, more: object = {}): string {
  const position = { x: 1.25, y: 2.5, z: 0.8, quality: 70, ...changes };
  return JSON.stringify({ position, superFrameNumber: 4095, ...more });
}

export function pozyxTag(changes: object = {}): object {
  const tagData = { blinkIndex: 9, accelerometer: [[0, -500, 1000]] };
  const data = { coordinates: { x: 1250, y: -2500, z: 1000 }, tagData, score: 0.9, zones: [] };
  return {
    version: '2.0',
    tagId: '26895',
    timestamp: 1.7e9 + 0.25,
    success: true,
    data,
    ...changes,
  };
}

export function ownTracks(changes: object = {}): string {
  const fix = { lat: 51.5, lon: -0.12, tst: 1_700_000_000, acc: 15, vel: 4, tid: 'ph' };
  return JSON.stringify({ _type: 'location', ...fix, ...changes });
}
