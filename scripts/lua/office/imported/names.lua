-- What the name of a layer or a block says that it holds.
local names = {}

---`opening` is doors and windows together, and `fitting` is fixed to the floor and parts no rooms, as a stair or a
---counter is, and `other` is surely no part of the building.
---@alias Role "wall"|"column"|"door"|"window"|"opening"|"fitting"|"other"

-- A name is matched in lower case, with a space on each side of each word. So `_` here marks the edge of a word.
-- The first row that matches counts.
local WORDS = {
  { "other", [[anno text _txt _dim _iden _tag _note label _symb furn _fur_ _ffe_ _demo _stem_ _foot found _head _beam
    _elec _light_ _lights_ lighting _lite_ _equip _eqpm _ceil _clng _roof _grid _axis _axes _axe_ _dote_ defpoints
    title _ttlb _border _area _tile outdoor indoor _plant_ _plants_ _desk _chair _table _sofa beschrift bemass bemaß
    moebel möbel mobel _achse abbruch mobili meuble _cote _cota mueble arred _quot meubel мебел размер текст _оси_
    家具 标注 文字 轴 电气 寸法 가구 치수 문자]] },
  { "fitting", [[_stair _strs _hral _rail trepp escal _trap_ лестниц 楼梯 _fixt _pfix _sani _case cabinet
    _counter_ _counters_ millwork _wdwk einbau]] },
  { "other", "plumb" },
  { "opening", [[opening _opng öffnung oeffnung ouverture menuiser carpinter _hueco _vano esquadr serrament infiss
    kozijn stolarka проем проём 建具 창호]] },
  { "door", [[door _dr_ _drs_ tür _tuer _tur_ _turen_ _porte_ _portes_ _puert _porta_ _portas_ _deur dörr _dorr _dør
    _ovi_ _ovet_ drzwi _dve _kapı _kapi _ajt двер 门 門 ドア 扉 문]] },
  { "window", [[window _win_ _wind_ _wndw _wdw _glaz glass _glas_ curtain fenster fenetre fenêtre vitr ventan finestr
    janela _raam _ramen fönster fonster vindu ikkun _okn pencere ablak cristal crystal vidri _vetr _verre
    окн витраж 窗 窓 幕墙 창]] },
  { "column", [[column _col_ _cols_ pillar _pier stütze stuetze stutze poteau _pilar pilastr colonn coluna kolom
    pelare _słup _sloup kolon колонн 柱 기둥]] },
  { "wall", [[wall partition _prtn masonry wand wänd waend mauer _mur_ _murs_ _muro _muri_ muratur cloison _pared
    _paret tabiq tramezz alvenaria _muur _muren vägg _vagg _vegg _væg _sein ścian _scian _stěn _sten _zdi_ duvar
    _fal_ стен перегород 墙 牆 壁 벽]] },
}

-- Uniclass and CI/SfB name their layers by number.
local CODES = {
  ["ef[_-]25[_-]10"] = "wall", ["ss[_-]25[_-]1%d"] = "wall", ["ef[_-]25[_-]30"] = "opening",
  ["ss[_-]25[_-]30[_-]20"] = "door", ["ss[_-]25[_-]30[_-]95"] = "window", ["^%a[_-]?2[12]%d?%f[%D]"] = "wall",
  ["^%a[_-]?3[12]%d?%f[%D]"] = "opening",
}

---In lower case, for Latin and Cyrillic letters.
---@param name string
---@return string
local function folded(name)
  return (name:lower():gsub("[\xC3\xC5\xD0][\x80-\xBF]", function(letter)
    local code = utf8.codepoint(letter)
    local is_capital = code >= 0xC0 and code <= 0xDE or code >= 0x410 and code <= 0x42F
    return utf8.char(is_capital and code + 32 or code == 0x15A and code + 1 or code)
  end))
end

---@param words string
---@param list string
---@return boolean
local function has_any(words, list)
  for word in list:gmatch "[^ \n]+" do
    if words:find(word:gsub("_", " "), 1, true) then return true end
  end
  return false
end

---Less the file that an external reference has put before it, and the note that a layer is off.
---@param name string
---@return string
function names.bare(name)
  return (name:gsub("^.*%$%d+%$", ""):gsub("^.*|", ""):gsub(" %(off%)$", ""))
end

---@type table<string, Role|false>
local known = {}

---@param name string
---@return Role?
local function read(name)
  local words, found = " " .. folded(name:gsub("(%l)(%u)", "%1 %2")):gsub("[%p%d]", " ") .. " ", {}
  for _, row in ipairs(WORDS) do
    if has_any(words, row[2]) then found[#found + 1] = row[1] end
  end
  if found[1] == "door" and found[2] == "window" then return "opening" end
  for code, role in pairs(CODES) do
    if name:lower():find(code) then found[#found + 1] = role end
  end
  return found[1]
end

---@param name string
---@return Role?
function names.role(name)
  if known[name] == nil then known[name] = name:find "^%*D" and "other" or read(names.bare(name)) or false end
  return known[name] or nil
end

return names
