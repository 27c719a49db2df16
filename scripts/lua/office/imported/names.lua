-- What the name of a layer or a block says that it holds.
local names = {}

---`opening` is doors and windows together. A `fitting`, such as a stair or a counter, is fixed to the floor and parts
---no rooms. `other` is surely no part of the building.
---@alias Role "wall"|"column"|"door"|"window"|"opening"|"fitting"|"other"

-- A name is matched in lower case, with a space on each side of each word. So `_` here marks the edge of a word.
local NOTES = [[anno text _txt _dim _iden _tag _note label _symb beschrift bemass bemaß _cote _cota _quot размер текст
  标注 文字 寸法 치수 문자]]
-- The first row that matches counts.
local WORDS = {
  { "other", NOTES },
  { "other", [[furn _fur_ _ffe_ _demo_ demol _stem_ _foot found _head _beam _elec _light_ _lights_ lighting _lite_
    _equip _eqpm _ceil _clng _roof _grid _axis _axes _axe_ _dote_ defpoints title _ttlb _border _area _tile outdoor
    indoor _plant_ _plants_ _desk _chair _table _sofa moebel möbel mobel _achse abbruch mobili meuble mueble arred
    meubel мебел _оси_ 家具 轴 电气 가구]] },
  { "fitting", "_hral _rail _fixt _pfix _sani _case_ casework cabinet _counter_ _counters_ millwork _wdwk einbau" },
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
    _fal_ _bearing_ стен перегород 墙 牆 壁 벽]] },
  -- The wall of a stair is a wall, and its door a door.
  { "fitting", "_stair _strs trepp escal _trap_ лестниц 楼梯" },
}
-- Such a layer may hold slabs and joists too, so only its small shapes are taken, for columns.
local STRUCTURE = "_struct _strukt estruct strutt _tragw конструк 结构 構造 구조"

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

---@class Meaning
---@field role? Role
---@field mentions table<Role, boolean> all that some word of the name stands for
---@field is_note boolean it is for text, tags or dimensions
---@field is_structure boolean

---@type table<string, Meaning>
local known = {}

---@param name string
---@return Meaning
local function read(name)
  local words, found = " " .. folded(name:gsub("(%l)(%u)", "%1 %2")):gsub("[%p%d]", " ") .. " ", {}
  for _, row in ipairs(WORDS) do
    if has_any(words, row[2]) then found[#found + 1] = row[1] end
  end
  if found[1] == "door" and found[2] == "window" then found[1] = "opening" end
  for code, role in pairs(CODES) do
    if name:lower():find(code) then found[#found + 1] = role end
  end
  local mentions = {}
  for _, role in ipairs(found) do mentions[role] = true end
  return {
    role = found[1], mentions = mentions, is_note = has_any(words, NOTES), is_structure = has_any(words, STRUCTURE),
  }
end

---@param name string
---@return Meaning
function names.meaning(name)
  known[name] = known[name] or read(name:find "^%*D" and "dimension" or names.bare(name))
  return known[name]
end

---Revit calls a block "Family - Type-1234-View", and the view may be a "Furniture Plan".
---@param name string of a block
---@return string
function names.without_view(name)
  return name:match "^(.+ %- .-)%-%d%d%d%d+%-" or name:match "^(.+ %- .-)%-V%d+%-" or name
end

---@param name string
---@return Role?
function names.role(name)
  return names.meaning(name).role
end

return names
